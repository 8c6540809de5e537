(** Selfish bin packing, and what is proved of it. Besides Coq and the classical axioms of its
    standard library, a reader has to trust this file alone.
    Numbers refer to Dósa and Epstein, "Generalized selfish bin packing" (2012 preprint). *)
Require Import ZArith Reals.
Open Scope R_scope.

(** Recursions and sums over the integers lo <= i < hi *)

Fixpoint steps {A} (f : Z -> A -> A) (lo : Z) (count : nat) (start : A) : A :=
  match count with O => start | S k => f (lo + Z.of_nat k)%Z (steps f lo k start) end.
Definition fold {A} lo hi (start : A) f := steps f lo (Z.to_nat (hi - lo)) start.
Definition sum lo hi (f : Z -> R) : R := fold lo hi 0 (fun i total => total + f i).
Definition below (bound i : Z) := (0 <= i < bound)%Z.

(** Games. The items are 0, ..., n - 1. *)

Record game := { n : Z; size : Z -> R; weight : Z -> R }.
Definition general g :=
  (0 <= n g)%Z /\ forall i, below (n g) i -> 0 < size g i <= 1 /\ 0 < weight g i.
Definition unit_weights g := general g /\ forall i, weight g i = 1.
Definition proportional g := general g /\ forall i, weight g i = size g i.

Section Game.
  Variable g : game.
  Notation item := (below (n g)).

  (** A packing p in m bins puts item i into bin p i, one of 0, ..., m - 1. *)
  Definition total (f : Z -> R) (p : Z -> Z) b :=
    sum 0 (n g) (fun i => if (p i =? b)%Z then f i else 0).
  Definition packs m p := (0 <= m)%Z /\
    (forall i, item i -> below m (p i)) /\ (forall b, below m b -> total (size g) p b <= 1).
  Definition uses_exactly m p := packs m p /\ forall b, below m b -> exists i, item i /\ p i = b.

  (** An item pays its share of its bin's weight. *)
  Definition cost p i := weight g i / total (weight g) p (p i).

  (** Equilibria in m bins. Those who move may use the old bins, and a new one for each item. *)
  Definition nash m p := uses_exactly m p /\
    forall i b, item i -> below (m + n g) b -> b <> p i -> total (size g) p b + size g i <= 1 ->
      cost p i <= weight g i / (total (weight g) p b + weight g i).
  Definition strong m p := uses_exactly m p /\
    ~ exists q, packs (m + n g) q /\
      (forall i, item i -> q i <> p i -> cost q i < cost p i) /\ exists i, item i /\ q i <> p i.
  Definition weak_pareto m p := nash m p /\
    ~ exists q, packs (m + n g) q /\ (1 <= n g)%Z /\ forall i, item i -> cost q i < cost p i.
  Definition strict_pareto m p := nash m p /\
    ~ exists q, packs (m + n g) q /\
      (forall i, item i -> cost q i <= cost p i) /\ exists i, item i /\ cost q i < cost p i.

  (** From the packing p, item (mover s) moves to bin (target s) at the times s = 0, ..., M - 1. *)
  Definition after (p mover target : Z -> Z) s i :=
    fold 0 s (p i) (fun u b => if (mover u =? i)%Z then target u else b).
  Definition improving_moves m p mover target M := let at_time := after p mover target in
    (0 <= M)%Z /\ (forall s, below (M + 1) s -> packs m (at_time s)) /\
    forall s, below M s ->
      item (mover s) /\ cost (at_time (s + 1)%Z) (mover s) < cost (at_time s) (mover s).
End Game.

(** Asymptotic prices, for a class of games and a kind of equilibrium. In an upper bound the packing
    q in k bins is arbitrary, and so may be optimal. In a lower bound the optimum is at most k.
    It grows with N all the same: no two bins of an equilibrium fit in one, so m <= 2 OPT + 1. *)

Record price := { at_most : R -> Prop; at_least : R -> Prop }.

Definition anarchy (class : game -> Prop) (equilibrium : game -> Z -> (Z -> Z) -> Prop) := {|
  at_most x := forall r, x < r -> exists C, forall g k q, class g -> packs g k q ->
    forall m p, equilibrium g m p -> IZR m <= r * IZR k + C;
  at_least x := forall r N, r < x -> exists g k q, class g /\ packs g k q /\
    exists m p, equilibrium g m p /\ (N <= m)%Z /\ r * IZR k <= IZR m |}.

Definition stability (class : game -> Prop) (equilibrium : game -> Z -> (Z -> Z) -> Prop) := {|
  at_most x := forall r, x < r -> exists C, forall g k q, class g -> packs g k q ->
    exists m p, equilibrium g m p /\ IZR m <= r * IZR k + C;
  at_least x := forall r N, r < x -> exists g k q, class g /\ packs g k q /\
    forall m p, equilibrium g m p -> (N <= m)%Z /\ r * IZR k <= IZR m |}.

Definition between price low high := at_least price low /\ at_most price high.
Definition equals price x := between price x x.
(** The price is the limit of these partial sums, and that exceeds its digits by at most 1e-12. *)
Definition equals_limit price (partial : Z -> R) digits := exists x,
  Un_cv (fun k => partial (Z.of_nat k)) x /\ digits <= x <= digits + 1e-12 /\ equals price x.

(** The series *)

Definition t i := fold 1 i 2%Z (fun _ x => x * (x - 1) + 1)%Z. (* 2, 3, 7, 43, ... from i = 1 *)
Definition nu i := fold 1 i 9%Z (fun _ x => x * (x - 1) + 1)%Z. (* 9, 73, 5257, ... *)
Definition tau i := fold 1 i 2%Z (fun k x => (* 2, 4, 9, 37, 1333, ... *)
  if k =? 1 then 4 else if k =? 2 then 9 else if k =? 3 then 37 else x * (x - 1) + 1)%Z.
Definition T L := sum 1 (L + 1) (fun i => 1 / (IZR (t i) - 1)).
Definition Theta L := sum 1 (L + 1) (fun i => 1 / (IZR (tau i) - 1)) + 1 / 8.

Definition Pareto_unit L := 97 / 60 + 3 / 5 * sum 2 (L + 1) (fun i => 1 / (IZR (nu (i + 1)) - 1)).

Definition level i := IZR (fold 0 i 1 (fun _ k => k * (k + 1)))%Z. (* 1, 2, 6, 42, ... from 0 *)
Definition going_on k := (k * (k * k - 1) + 1) / (k * ((k * k - 1) * (k * k - 1) + k)).
Definition Nash_unit L := sum 0 L (fun i => let k := level i in
  fold 0 i 1 (fun j x => x * going_on (level j)) *
  (1 / k + (1 - going_on k) / (k * (k + 1) - 1))).

Definition two_to j := fold 0 j 1%Z (fun _ x => x * 2)%Z.
Definition factor j := (two_to j * two_to j - 3 * two_to (j - 1) + 1)%Z. (* 2, 11, 53, 233, ... *)
Definition Nash_proportional L := 1 + sum 1 (L + 1) (fun j =>
  (IZR (two_to j) - 1) / IZR (fold 1 (j + 1) 1 (fun i x => x * factor i))%Z).
Definition Strong_proportional L := sum 1 (L + 1) (fun j => 1 / (IZR (two_to j) - 1)).

(** The theorems *)

(* Table 1, unit weights. The table prints 1125/662 as 1.6993996, and the SPoS as 1.611824. *)
Definition unit_PoA : Prop := between (anarchy unit_weights nash) 1.696646 (1125 / 662).
Definition unit_PoS : Prop := equals (stability unit_weights nash) 1.
Definition unit_SPoA : Prop := equals_limit (anarchy unit_weights strong) T 1.691030206757.
Definition unit_SPoS : Prop := equals_limit (stability unit_weights strong) Theta 1.611862425066.
Definition unit_WPO_PoA : Prop := between (anarchy unit_weights weak_pareto) 1.696646 (1125 / 662).
Definition unit_WPO_PoS : Prop := equals (stability unit_weights weak_pareto) 1.
Definition unit_SPO_PoA : Prop := between (anarchy unit_weights strict_pareto) 1.61678 1.628113.
Definition unit_SPO_PoS : Prop := equals (stability unit_weights strict_pareto) 1.

(* Table 1, arbitrary weights *)
Definition general_PoA : Prop := equals (anarchy general nash) 1.7.
Definition general_PoS : Prop := equals (stability general nash) 1.
Definition general_SPoA : Prop := equals (anarchy general strong) 1.7.
Definition general_SPoS : Prop := equals (stability general strong) 1.7.
Definition general_WPO_PoA : Prop := equals (anarchy general weak_pareto) 1.7.
Definition general_WPO_PoS : Prop := equals (stability general weak_pareto) 1.
Definition general_SPO_PoA : Prop := equals (anarchy general strict_pareto) 1.7.
Definition general_SPO_PoS : Prop := equals (stability general strict_pareto) 1.

(* Theorem 7.1: the longest sequence of improving moves among i(i + 1)/2 - j items *)
Definition convergence_time : Prop := forall i j, (0 <= j < i)%Z ->
  let of_this_length g := unit_weights g /\ (2 * n g = i * (i + 1) - 2 * j)%Z in
  let is_most (compare : Z -> Z -> Prop) M :=
    compare (3 * M)%Z (i * (i + 1) * (i - 1) + 3 * (j - i * j))%Z in
  (forall g m p mover target M,
    of_this_length g -> improving_moves g m p mover target M -> is_most Z.le M) /\
  (exists g m p mover target M,
    of_this_length g /\ improving_moves g m p mover target M /\ is_most eq M).

(* Exact prices *)
Definition exact_PoA : Prop := equals_limit (anarchy unit_weights nash) Nash_unit 1.697154228818.
Definition exact_WPO_PoA : Prop :=
  equals_limit (anarchy unit_weights weak_pareto) Nash_unit 1.697154228818.
Definition exact_SPO_PoA : Prop :=
  equals_limit (anarchy unit_weights strict_pareto) Pareto_unit 1.616780843632.
Definition proportional_PoA : Prop :=
  equals_limit (anarchy proportional nash) Nash_proportional 1.642422396167.
Definition proportional_SPoA : Prop :=
  equals_limit (anarchy proportional strong) Strong_proportional 1.606695152415.
Definition proportional_SPoS : Prop :=
  equals_limit (stability proportional strong) Strong_proportional 1.606695152415.

(* A bound with its additive constant *)
Definition simple_bound : Prop := forall g k q m p,
  unit_weights g -> packs g k q -> nash g m p -> IZR m <= 835 / 492 * IZR k + 42.
