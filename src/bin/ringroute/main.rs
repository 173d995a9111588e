//! The `ringroute` command. Results go to standard output, and all else to
//! standard error.

mod arguments;
mod check;
mod commands;
mod fault;
mod input;
mod loaded;
mod optical;
mod print;
mod watch;
mod what_ifs;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::arguments::Command;
use crate::fault::Fault;

fn main() -> ExitCode {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = run(Command::parse(), &mut out);
    match outcome.and(out.flush().map_err(Fault::from)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(fault) => fault.report(),
    }
}

fn run(command: Command, out: &mut impl Write) -> Result<(), Fault> {
    match command {
        Command::Solve(request) => commands::solve(&request, out),
        Command::Design {
            request,
            robustness,
            survive,
        } => commands::design(&request, robustness, survive, out),
        Command::Moves(request) => commands::moves(&request, out),
        Command::Failures(survey) => commands::failures(&survey, out),
        Command::Room(request) => commands::room(&request, out),
        Command::Blocks(request) => commands::blocks(&request, out),
        Command::Channels(request) => commands::channels(&request, out),
        Command::Compare(survey) => commands::compare(&survey, out),
        Command::Report(request) => commands::report(&request, out),
        Command::Convert(conversion) => commands::convert(&conversion, out),
        Command::Check {
            input,
            result,
            time_limit,
            robustness,
        } => check::run(&input, &result, time_limit, robustness, out),
        Command::Example { name } => commands::example(name.as_deref(), out),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "ringroute", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
