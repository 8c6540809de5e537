(** Theorem 7.1 follows from the statements of three claims. *)
Require Import Stated Prices Units.

Definition moves n size m p mover target i j T name := match name with
  | 1 => const (IZR n) | 2 => reals size | 5 => const (IZR m)
  | 23 => const (IZR i) | 24 => const (IZR j) | 25 => const (IZR T)
  | 26 => table p | 27 => table mover | 28 => table target | _ => const 0 end%positive.

Section Moves.
  Hypotheses (Upper : valid S_7'1__upper_bound) (Whole_number : valid S_7'1__whole_number)
    (Attained : valid S_7'1__attained).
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
    pose proof (Upper (moves (n g) (size g) m p mover target i j T)) as H. read_in H.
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
    pose proof (Whole_number s) as Whole. read_in Whole. specialize (Whole triangle).
    pose proof (Attained s) as H. read_in H.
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

Lemma reads_convergence_time : valid S_7'1__upper_bound -> valid S_7'1__whole_number ->
  valid S_7'1__attained -> convergence_time.
Proof.
  intros Upper Whole Attained i j Order. split.
  - intros g m p mover target T [U E]. now apply (no_longer Upper i j (n g)).
  - destruct (Z.Even_or_Odd i) as [[h E]|[h E]];
    [set (k := (h * (i + 1) - j)%Z)|set (k := (i * (h + 1) - j)%Z)];
    assert (K : (2 * k = i * (i + 1) - 2 * j)%Z) by nia;
    destruct (attained Whole Attained i j k Order K)
      as (g & m & p & mover & target & T & [U N] & Rest);
    exists g, m, p, mover, target, T; rewrite <- N in K; auto.
Qed.
