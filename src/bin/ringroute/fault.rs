//! Why a command failed, and the exit status that says so.

use std::io;
use std::process::ExitCode;

use ringroute::ring::Unroutable;
use ringroute::{InputError, SolveError};

use crate::print::tell;

pub enum Fault {
    /// Bad input or usage: status 2.
    Input(String),
    /// Good input with no answer, or a failed check: status 1.
    NoAnswer(String),
    /// Standard output did not take the result.
    Output(io::Error),
}

impl Fault {
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            // Whoever closed the pipe, such as `head`, has what they wanted.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (2, format!("cannot write the result: {error}")),
            Self::Input(message) => (2, message),
            Self::NoAnswer(message) => (1, message),
        };
        tell("error", &message);
        ExitCode::from(status)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        let flag = match &*error.place {
            "epsilon" | "robustness" | "time_limit" | "method" | "start" | "most" | "target"
            | "between" | "size" | "count" => {
                format!("--{}", error.place.replace('_', "-"))
            }
            _ => error.place,
        };
        Self::Input(InputError::new(flag, error.cause).to_string())
    }
}

impl From<Unroutable> for Fault {
    fn from(error: Unroutable) -> Self {
        Self::NoAnswer(format!("unroutable: {error}"))
    }
}

impl From<SolveError> for Fault {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Input(error) => error.into(),
            SolveError::Unroutable(error) => error.into(),
            other => Self::NoAnswer(other.to_string()),
        }
    }
}
