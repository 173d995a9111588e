//! Every word that the reader knows in a header, a title or a cell, under what
//! it means.
//!
//! A word may have several meanings. Units and line rates are in
//! [`crate::formats::figure`].

use std::collections::HashMap;
use std::sync::LazyLock;

/// A set of meanings, a bit for each.
pub type Meaning = u128;

macro_rules! vocabulary {
    ($($(#[$doc:meta])* $name:ident: $words:literal)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($name),* }
        $($(#[$doc])* pub const $name: Meaning = 1 << Bit::$name as u32;)*
        const ENTRIES: &[(Meaning, &str)] = &[$(($name, $words)),*];
    };
}

vocabulary! {
    // The ends.
    FROM: "from source src origin orig originating ingress sender von quelle de origine origen desde da"
    TO: "to target tgt destination dest dst terminating egress sink receiver remote nach ziel senke vers
        à destino hasta"
    SIDE_A: "a 1"
    SIDE_Z: "b z 2"
    NODE: "node site router"
    /// What may stand beside the word for an end.
    PLACE: "node id name site city pop router object code station location loc no index label knoten
        standort end endpoint side termination point office"
    PAIR: "pair pairs relation od"
    LONGITUDE: "lon long lng longitude x"
    LATITUDE: "lat latitude y"

    // Traffic.
    TRAFFIC: "demand demands traffic tm bedarf verkehr trafic tráfico trafico traffico verkeer ruch
        trafik tráfego 流量"
    VALUE: "value values val wert valeur valor valore"
    BANDWIDTH: "bandwidth bw throughput débit debit bandbreite banda cir 带宽"
    RATE: "rate bitrate datarate datenrate"
    AMOUNT: "volume vol amount flow load usage required requested requirement offered intensity bits
        bytes packets pkts calls trips seats passengers"
    /// Words for traffic only where no column has a better one.
    VAGUE: "size width weight forecast planned"
    /// Kinds of traffic, which add up.
    PART: "voice data video internet mobile fixed business residential enterprise wholesale broadband
        iptv vpn tv backhaul gold silver bronze"
    PEAK: "peak busy max maximum"
    MEAN: "mean average avg median min minimum"
    TOTAL: "total totals subtotal sum summe gesamt gesamtergebnis somme totale totaal suma razem σ 合計
        合计 итого"
    BESIDE_TOTAL: "grand row column in out sent received traffic demand général"
    EQUIVALENT: "eq equiv equivalent equivalents aggregate"

    // Quantities.
    QUANTITY: "qty quantity pcs stück anzahl menge quantité cantidad aantal antal ilość liczba quantità
        quantidade 数量"
    CIRCUITS: "circuits channels wavelengths lambdas waves lightpaths services ports links interfaces"
    COUNT: "count"
    MULTIPLIER: "units n nb num multiplier nombre slots"
    NUMBER: "no nr number"
    OF: "of"
    EACH: "each per"
    /// Headers of a column that says what each of a quantity is.
    SERVICE: "service product signal client interface container payload type"
    /// What may stand beside a line rate.
    BESIDE_RATE: "lan wan phy ethernet eth epl wave waves wavelength lambda circuit link port service
        sdh sonet otn fc fibre fiber channel"
    /// Services whose name gives no rate.
    UNSIZED: "oduflex flexe ficon escon cpri ecpri otsi"

    // Links.
    CAPACITY: "capacity cap kapazität capacité capacidad capacità capacidade capaciteit kapacita
        kapacitet przepustowość"
    SPEED: "speed"
    WEIGHT: "weight weights adjacency"
    /// A part of a link's capacity, or what it carries.
    USED: "used free spare available remaining residual reserved traffic load demand peak"
    BASE: "base background"
    COST: "cost costs price kosten coût coste eur usd gbp capex opex fee mrc revenue"
    WIDENING: "widening upgrade expansion"
    LINK: "link links span spans section segment interfaces edges topology fibre fiber"
    RING: "ring interface"
    PORT: "port interface"

    // What is no traffic.
    MEASURE: "length lengths distance distances dist km miles delay delays latency rtt ms hops loss
        attenuation db dbm osnr power spacing system metric igp ospf utilisation utilization
        availability percent population latitude longitude entfernung länge longueur distancia
        frequency thz ghz nm mtu duration"
    /// Words that make a column a label, unless it names a rate or says that it counts.
    LABEL: "id ref name no nr number index type class unit date time timestamp year priority vlan svlan
        cvlan vid tag port since rfs"
    /// In the singular these head the number of one, unless its rate follows.
    CARRIER: "channel ch kanal canal wavelength lambda slot timeslot circuit"
    /// Headers of a column of lit channels, and what a cell there says of a service that has none.
    OPTICAL: "channel channels ch kanal canal wavelength wavelengths wellenlänge lambda lambdas λ itu
        frequency freq frequenz fréquence thz"
    UNLIT: "new planned unlit unassigned tbd tba tbc"
    REFERENCE: "id ref reference cid identifier"
    /// What a row of a list may be.
    ITEM: "service circuit demand order flow lsp tunnel lightpath trail request"
    NAME: "name label"
    /// What a name or a reference may be of, other than the row.
    EQUIPMENT: "site node port vlan type class cable"
    NOTE: "note notes comment comments remark remarks description customer owner provider tenant"
    /// What tells apart traffic that flows at the same time.
    KIND: "class cos qos type kind services product client operator priority protocol application app
        vlan vpn vrf port interface layer category"
    /// What is worked out from a row of figures, or known of a site.
    STATISTIC: "stdev std growth cagr share ratio rank"
    SITE_FACT: "no nr id index code count number subscribers users customers inhabitants households
        sites ports lat lon"
    BESIDE_STATISTIC: "of per in out row column site node traffic factor rate"
    INDEX: "unnamed index idx row"
    STALE: "old previous last backup copy draft forecast"
    TRAFFIC_TITLE: "flows service services"

    // Time.
    TIME: "time timestamp datetime date year month week day hour quarter period interval epoch snapshot
        scenario case forecast season timestep step t ts zeit datum jahr année heure fecha año"
    MONTH: "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july
        august september october november december mon tue wed thu fri sat sun monday tuesday
        wednesday thursday friday saturday sunday"
    /// What stands before the number of a period.
    PERIOD: "y yr year fy q quarter m month w wk week day h hour t period"
    OUTLOOK: "actual forecast plan"
    /// The dates in a service's life, which part no series.
    EVENT: "start end order ordered install installed installation rfs due created updated modified
        delivery activation activated expiry contract since until service live"

    // Directions. A cell is looked up with its words run together.
    CLOCKWISE: "forward forwards fwd fw cw clockwise east eastbound"
    ANTICLOCKWISE: "backward backwards bwd bw back reverse ccw acw counterclockwise anticlockwise west
        westbound"
    COMPASS: "east west"
    ROUTE: "route routing path side"
    DIRECTION: "direction dir way"
    PIN: "pin pinned forced"
    ONWARD: "forward forwards fwd ab az atob atoz tx out outbound outgoing sent hin aller"
    RETURN: "backward backwards back bwd reverse rev return ba za btoa ztoa rx inbound incoming received
        rück retour"
    ONE_WAY: "uni unidir unidirectional simplex oneway 1way"
    TWO_WAY: "both bothways bi bidi bidir bidirectional duplex fullduplex twoway 2way symmetric
        symmetrical"
    /// Directions that may be those of a row, or of something else.
    STREAM: "up down upstream downstream uplink downlink"
    YES: "yes y true"
    NO: "no n false nein non falsch"

    // Rules.
    PROTECTION: "protection protected prot resilience resiliency survivability schutz protección
        protezione"
    /// Schemes that send a demand on both sides, as `1+1` does.
    DOUBLED: "sncp snc upsr dedicated"
    REROUTED: "reroute rerouted rerouting restorable restored restoration shared msspring blsr erps frr
        protected"
    UNPROTECTED: "unprotected unprot none ungeschützt"
    DELAY: "delay delays latency rtt hops"
    LENGTH: "length lengths distance distances dist reach km miles entfernung länge longueur distancia"
    LIMIT: "max maximum limit"

    // Rows out of service.
    STATUS: "status state zustand statut état estado stato"
    GONE: "cancelled canceled ceased decommissioned disconnected terminated inactive deleted retired
        disabled gekündigt storniert inaktiv abgebaut résilié annulé inactif baja cancelado inactivo
        cessato"
    ACTIVE: "active enabled live aktiv actif activo"
}

/// Words that head the two ends only when both are there: `A end` and `Z end`,
/// `node1` and `node2`.
pub const END_PAIRS: &str = "start/end a/z a/b 1/2 in/out local/peer head/tail od/do z/do van/naar \
    från/till fra/til s/t s/d o/d i/j u/v";

/// What programs put before the numbers of the columns that they name: pandas
/// nothing, and R a V.
pub const DEFAULT_STEMS: [&str; 7] = ["", "V", "X", "Var", "Column", "Column ", "Unnamed: "];

/// What stands in a cell to repeat the one above it.
pub const DITTOS: [&str; 7] = ["", "\"", "''", "〃", "”", "ditto", "-do-"];

/// The meanings of a word in lower case.
pub fn meaning(word: &str) -> Meaning {
    static MEANINGS: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        let mut meanings = HashMap::new();
        for (meaning, words) in ENTRIES {
            for word in words.split_whitespace() {
                *meanings.entry(word).or_default() |= meaning;
            }
        }
        meanings
    });
    MEANINGS.get(word).copied().unwrap_or(0)
}
