(** Proves Statement.v from the certificates. For a claim of the suite, T is its theorem, F its
    formula and V the values in that formula. *)
Require Import Certified Prices Units.

(** Table 1 *)

Theorem proves_unit_PoA : unit_PoA.
Proof.
  split.
  - by_lower Unit Nash true
      T_1__table__PoA__lower F_1__table__PoA__lower V_1__table__PoA__lower.
  - by_upper Unit Nash true
      T_1__table__PoA__upper F_1__table__PoA__upper V_1__table__PoA__upper.
Qed.
Theorem proves_general_PoA : general_PoA.
Proof.
  by_exact General Nash true
    T_1__table__PoA__general F_1__table__PoA__general V_1__table__PoA__general.
Qed.

Theorem proves_unit_PoS : unit_PoS.
Proof.
  split.
  - by_lower Unit Nash false
      T_1__table__PoS__lower F_1__table__PoS__lower V_1__table__PoS__lower.
  - by_upper Unit Nash false
      T_1__table__PoS__upper F_1__table__PoS__upper V_1__table__PoS__upper.
Qed.
Theorem proves_general_PoS : general_PoS.
Proof.
  by_exact General Nash false
    T_1__table__PoS__general F_1__table__PoS__general V_1__table__PoS__general.
Qed.

Theorem proves_unit_SPoA : unit_SPoA.
Proof.
  by_series Unit Strong true 8%Z
    T_5'2__price F_5'2__price V_5'2__price.
  symmetry. apply Rplus_0_r.
Qed.
Theorem proves_general_SPoA : general_SPoA.
Proof.
  by_exact General Strong true
    T_1__table__SPoA__general F_1__table__SPoA__general V_1__table__SPoA__general.
Qed.

Theorem proves_unit_SPoS : unit_SPoS.
Proof.
  by_series Unit Strong false 8%Z
    T_5'6__price F_5'6__price V_5'6__price.
  apply (f_equal2 Rplus); [reflexivity|].
  match goal with |- context [IZR ?z - 1] => change z with 9%Z end. lra.
Qed.
Theorem proves_general_SPoS : general_SPoS.
Proof.
  by_exact General Strong false
    T_1__table__SPoS__general F_1__table__SPoS__general V_1__table__SPoS__general.
Qed.

Theorem proves_unit_WPO_PoA : unit_WPO_PoA.
Proof.
  split.
  - by_lower Unit Weak true
      T_1__table__WPO_PoA__lower F_1__table__WPO_PoA__lower V_1__table__WPO_PoA__lower.
  - by_upper Unit Weak true
      T_1__table__WPO_PoA__upper F_1__table__WPO_PoA__upper V_1__table__WPO_PoA__upper.
Qed.
Theorem proves_general_WPO_PoA : general_WPO_PoA.
Proof.
  by_exact General Weak true
    T_1__table__WPO_PoA__general F_1__table__WPO_PoA__general V_1__table__WPO_PoA__general.
Qed.

Theorem proves_unit_WPO_PoS : unit_WPO_PoS.
Proof.
  split.
  - by_lower Unit Weak false
      T_1__table__WPO_PoS__lower F_1__table__WPO_PoS__lower V_1__table__WPO_PoS__lower.
  - by_upper Unit Weak false
      T_1__table__WPO_PoS__upper F_1__table__WPO_PoS__upper V_1__table__WPO_PoS__upper.
Qed.
Theorem proves_general_WPO_PoS : general_WPO_PoS.
Proof.
  by_exact General Weak false
    T_1__table__WPO_PoS__general F_1__table__WPO_PoS__general V_1__table__WPO_PoS__general.
Qed.

Theorem proves_unit_SPO_PoA : unit_SPO_PoA.
Proof.
  split.
  - by_lower Unit Strict true
      T_1__table__SPO_PoA__lower F_1__table__SPO_PoA__lower V_1__table__SPO_PoA__lower.
  - by_upper Unit Strict true
      T_1__table__SPO_PoA__upper F_1__table__SPO_PoA__upper V_1__table__SPO_PoA__upper.
Qed.
Theorem proves_general_SPO_PoA : general_SPO_PoA.
Proof.
  by_exact General Strict true
    T_1__table__SPO_PoA__general F_1__table__SPO_PoA__general V_1__table__SPO_PoA__general.
Qed.

Theorem proves_unit_SPO_PoS : unit_SPO_PoS.
Proof.
  split.
  - by_lower Unit Strict false
      T_1__table__SPO_PoS__lower F_1__table__SPO_PoS__lower V_1__table__SPO_PoS__lower.
  - by_upper Unit Strict false
      T_1__table__SPO_PoS__upper F_1__table__SPO_PoS__upper V_1__table__SPO_PoS__upper.
Qed.
Theorem proves_general_SPO_PoS : general_SPO_PoS.
Proof.
  by_exact General Strict false
    T_1__table__SPO_PoS__general F_1__table__SPO_PoS__general V_1__table__SPO_PoS__general.
Qed.

(** Theorem 7.1 *)

Definition moves n size m p mover target i j T name := match name with
  | 1 => const (IZR n) | 2 => reals size | 5 => const (IZR m)
  | 23 => const (IZR i) | 24 => const (IZR j) | 25 => const (IZR T)
  | 26 => table p | 27 => table mover | 28 => table target | _ => const 0 end%positive.

Section Moves.
  Variables i j count_of_items : Z.
  Hypotheses (Order : (0 <= j < i)%Z) (Items : (2 * count_of_items = i * (i + 1) - 2 * j)%Z).
  Let most := IZR i * (IZR i + 1) * (IZR i - 1) / 3 + IZR j - IZR i * IZR j.
  Let thrice_most := (i * (i + 1) * (i - 1) + 3 * (j - i * j))%Z.

  Lemma triangle :
    (0 <= j)%Z /\ (j <= i - 1)%Z /\ IZR count_of_items = IZR i * (IZR i + 1) / 2 - IZR j.
  Proof.
    repeat split; try lia. apply (f_equal IZR) in Items as E.
    rewrite minus_IZR, !mult_IZR, plus_IZR in E. lra.
  Qed.
  Lemma most_in_Z : IZR thrice_most = 3 * most.
  Proof. unfold thrice_most, most. repeat rewrite ?plus_IZR, ?mult_IZR, ?minus_IZR. lra. Qed.

  Lemma no_longer g m p mover target T : unit_weights g -> n g = count_of_items ->
    improving_moves g m p mover target T -> (3 * T <= thrice_most)%Z.
  Proof.
    intros U E (Time & Packs & Gains). apply le_IZR. rewrite mult_IZR, most_in_Z.
    cut (IZR T <= most); [lra|].
    pose proof (T_7'1__upper_bound (moves (n g) (size g) m p mover target i j T)) as H. read_in H.
    apply H. split; [rewrite E; exact triangle|]. clear H.
    destruct (Packs 0%Z) as (? & Start & _); [unfold below; lia|].
    repeat match goal with |- _ /\ _ => split end; try easy; try apply U.
    - intros t I. destruct (Gains t I) as [Mover _]. split; [exact Mover|].
      rewrite <- (after_move p mover target t) by lia. apply Packs; [unfold below; lia|easy].
    - intros t I. now apply Packs.
    - intros t I. destruct (Gains t I) as [Mover Less].
      now rewrite !unit_cost, after_move in Less.
  Qed.

  Lemma attained : exists g m p mover target T, (unit_weights g /\ n g = count_of_items) /\
    improving_moves g m p mover target T /\ (3 * T = thrice_most)%Z.
  Proof.
    set (k := count_of_items) in *. set (T := floor most). pose (alone (x : Z) := x).
    pose (s := moves k (fun _ => 0) 0 alone alone alone i j T).
    pose proof (T_7'1__whole_number s) as Whole. read_in Whole. specialize (Whole triangle).
    pose proof (T_7'1__attained s) as H. read_in H.
    destruct (H (conj triangle Whole)) as (mover & Movers & target & Targets & Fits & Gains).
    assert (Thrice : (3 * T = thrice_most)%Z).
    { apply eq_IZR. rewrite mult_IZR, most_in_Z. f_equal. exact Whole. }
    assert (1 <= k)%Z by nia. assert (1 <= IZR k) by now apply IZR_le.
    pose (g := Build_game k (fun _ => 1 / IZR k) (fun _ => 1)).
    assert (U : unit_weights g).
    { assert (1 / IZR k * IZR k = 1) by (field; lra). repeat split; cbn; lia || nra. }
    exists g, k, alone, mover, target, T. split; [easy|split; [|easy]]. split; [|split].
    - assert (0 <= (i - 1) * (i * (i + 1) - 3 * j))%Z by (apply Z.mul_nonneg_nonneg; nia).
      unfold thrice_most in Thrice. nia.
    - intros t I. split; [lia|split; [|exact (Fits t I)]]. intros. now apply (after_below k T).
    - intros t I. pose proof (Movers t I) as Mover. split; [exact Mover|].
      rewrite !unit_cost, after_move by (exact Mover || easy || apply I). exact (Gains t I).
  Qed.
End Moves.

Theorem proves_convergence_time : convergence_time.
Proof.
  intros i j Order. split.
  - intros g m p mover target T [U E]. now apply (no_longer i j (n g)).
  - destruct (Z.Even_or_Odd i) as [[h E]|[h E]];
    [set (k := (h * (i + 1) - j)%Z)|set (k := (i * (h + 1) - j)%Z)];
    assert (K : (2 * k = i * (i + 1) - 2 * j)%Z) by nia;
    destruct (attained i j k Order K) as (g & m & p & mover & target & T & [U N] & Rest);
    exists g, m, p, mover, target, T; rewrite <- N in K; auto.
Qed.

(** Exact prices *)

Theorem proves_exact_PoA : exact_PoA.
Proof.
  by_series Unit Nash true 5%Z T_beyond__poa__exact
    F_beyond__poa__exact V_beyond__poa__exact.
  reflexivity.
Qed.
Theorem proves_exact_WPO_PoA : exact_WPO_PoA.
Proof.
  by_series Unit Weak true 5%Z T_beyond__wpo_poa__exact
    F_beyond__wpo_poa__exact V_beyond__wpo_poa__exact.
  reflexivity.
Qed.
Theorem proves_exact_SPO_PoA : exact_SPO_PoA.
Proof.
  by_series Unit Strict true 4%Z T_beyond__spo_poa__exact
    F_beyond__spo_poa__exact V_beyond__spo_poa__exact.
  reflexivity.
Qed.
Theorem proves_proportional_PoA : proportional_PoA.
Proof.
  by_series Proportional Nash true 8%Z T_beyond__proportional_poa__exact
    F_beyond__proportional_poa__exact V_beyond__proportional_poa__exact.
  reflexivity.
Qed.
Theorem proves_proportional_SPoA : proportional_SPoA.
Proof.
  by_series Proportional Strong true 45%Z T_beyond__proportional_spoa__exact
    F_beyond__proportional_spoa__exact V_beyond__proportional_spoa__exact.
  reflexivity.
Qed.
Theorem proves_proportional_SPoS : proportional_SPoS.
Proof.
  by_series Proportional Strong false 45%Z T_beyond__proportional_spos__exact
    F_beyond__proportional_spos__exact V_beyond__proportional_spos__exact.
  reflexivity.
Qed.

Theorem proves_simple_bound : simple_bound.
Proof.
  intros g k q m p U Other Stable.
  pose proof (T_beyond__poa__simple (players g m p k q nothing)) as H. read_in H.
  pose proof (nash_by_counts g m p U Stable) as Counts. destruct Stable as [[Own Filled] _].
  apply (valid_packing_iff Unit g (proj1 U)) in Own, Other. apply filled_iff in Filled.
  exact (H (conj (conj Own (conj Filled Counts)) Other)).
Qed.
