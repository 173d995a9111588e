use super::exercises::*;
use crate::gallery::Dice;
use crate::methods::Method;
use crate::ring::{Demand, Instance, Node};
pub(super) fn ring(_dice: &mut Dice) -> Option<Instance> { None }
#[test]
fn probe() {
  let args: Vec<usize> = std::env::var("P").unwrap().split(' ').map(|x| x.parse().unwrap()).collect();
  for c in args.chunks(3) {
    let (n,m,tries) = (c[0],c[1],c[2]);
    let dice = &mut Dice::new(5);
    let mut kinds = std::collections::BTreeMap::new();
    let w = n-1;
    let mut cur = choose(dice, m, n*w); let mut good = false;
    for i in 0..tries {
      if i % 4000 == 0 { good = false }
      let mut cand = if good { cur.clone() } else { choose(dice, m, n*w) };
      if good { if dice.below(5)==0 { let r = dice.below(n); for p in &mut cand { *p = (*p + r*w) % (n*w) } } else { for _ in 0..1+dice.below(2) { let k = dice.below(m); cand[k] = dice.below(n*w);} } cand.sort(); if cand.windows(2).any(|p| p[0]==p[1]) { continue } }
      let ds: Vec<Demand> = cand.iter().map(|p| Demand::new(Node((p/w) as u32), Node(((p/w+1+p%w)%n) as u32), 1.0)).collect();
      let ring = ring_of(n, 2.0, ds.clone()).unwrap();
      let d = desk(&ring);
      let r = solved(&ring, Method::Round).unwrap();
      let total: f64 = r.run.shares.iter().sum();
      let lp = 2.0*r.alpha_lp;
      if lp < 1.7 || lp > 1.99 { continue }
      let (x,y) = (d.held(total.floor()).unwrap(), d.held(total.ceil()).unwrap());
      let best = if x.alpha < y.alpha {x} else {y};
      if best.alpha > 0.999 { continue }
      good = true; cur = cand.clone();
      if r.alpha > 1.2 { kinds.entry(format!("{:.2}/{:.2}", lp, 2.0*best.alpha)).or_insert(std::collections::BTreeSet::new()).insert(format!("{} X{total:.2} s{}", ds.iter().map(|d| format!("{}{} ", d.from.0, d.to.0)).collect::<String>(), d.split(&best.shares).len())); }
    }
    for (k,v) in kinds { println!("{c:?} {k} {} {:?}", v.len(), v.iter().take(6).collect::<Vec<_>>()); }
  }
}
