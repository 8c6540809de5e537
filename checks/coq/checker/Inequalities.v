(* Literals as inequalities between polynomials, and Farkas combinations of them.
   This is the arithmetic of checks/kernel/arithmetic.py. *)
Require Export Polynomials.

(** The formula at a position holds, or fails. *)
Inductive literal := Yes (k : positive) | No (k : positive).
Definition flip l := match l with Yes k => No k | No k => Yes k end.
Definition key l := match l with Yes k => xO k | No k => xI k end.
Lemma key_eq l m : key l = key m -> l = m. Proof. destruct l, m; simpl; congruence. Qed.

(** p <= 0, or p < 0 if it is strict. *)
Definition inequality := (poly * bool)%type.
(* The kernel's terms are nested no deeper. *)
Definition depth := 200%nat.

Section Reading.
  Variable g : dag.

  (* Multiplies out. Any other term is an unknown. *)
  Fixpoint polynomial fuel k : poly :=
    let unknown := [([k], 1%Q)] in
    match fuel with O => unknown | S fuel =>
      match shape g k with
      | Some (Num q, _) => single [] q
      | Some (Add, l) => fold_right (fun a => add_times [] 1 (polynomial fuel a)) [] l
      | Some (Mul, l) => fold_right (fun a => product (polynomial fuel a)) [([], 1%Q)] l
      | Some (Inv, [a]) =>
        match polynomial fuel a with [([], c)] => single [] (/ c) | _ => unknown end
      | _ => unknown
      end end.
  Definition difference a b := add_times [] (-1) (polynomial depth b) (polynomial depth a).

  Definition integral (t : list positive * Q) :=
    (Qden (snd t) =? 1)%positive &&& every (fun k => is_int (term_at g k)) (fst t).
  (* Scales to coprime coefficients, and among integers rounds the constant. *)
  Definition tighten p (strict : bool) : inequality :=
    let q := add_times [] (scale (fst (split p))) p [] in let (form, c) := split q in
    if every integral form
    then (insert [] (inject_Z (if strict then Qfloor c + 1 else Qceiling c)) form, false)
    else (q, strict).

  (* A literal that is no comparison says 0 <= 0. *)
  Definition inequality_of l : inequality :=
    match l, shape g (match l with Yes k | No k => k end) with
    | Yes _, Some (Le, [a; b]) => tighten (difference a b) false
    | No _, Some (Le, [a; b]) => tighten (difference b a) true
    | _, _ => ([], false)
    end.

  (* The same function, worked out beforehand for these literals, since many rows use each. *)
  Definition remember known l :=
    if Map.mem (key l) known then known else Map.add (key l) (inequality_of l) known.
  Definition remembering literals :=
    let known := fold_left remember literals (Map.empty _) in
    fun l => match Map.find (key l) known with Some i => i | None => inequality_of l end.

  Lemma remembering_eq literals l : remembering literals l = inequality_of l.
  Proof.
    unfold remembering. rewrite <- fold_left_rev_right.
    induction (rev literals) as [|m earlier IH]; cbn [fold_right]; [now rewrite Map.gempty|].
    unfold remember at 1. destruct Map.mem; [exact IH|].
    destruct (Pos.eq_dec (key l) (key m)) as [->%key_eq|]; now rewrite ?Map.gss, ?Map.gso.
  Qed.
End Reading.

Fixpoint combination (reading : literal -> inequality) literals multipliers : inequality :=
  match literals, multipliers with
  | l :: literals, m :: multipliers =>
    let (p, a) := reading l in let (q, b) := combination reading literals multipliers in
    (add_times [] (Z.pos m # 1) p q, a || b)
  | _, _ => ([], false)
  end.
(* 0 < 0, or c <= 0 for a positive c. *)
Definition absurd (i : inequality) :=
  match i with ([], strict) => strict | ([([], c)], _) => (0 <? Qnum c)%Z | _ => false end.

Section Soundness.
  Variables (g : dag) (s : positive -> fn).
  Hypothesis Linked : linked g.
  Notation at_ := (val_at g s).
  Notation value := (value at_).

  Definition holds l := match l with Yes k => at_ k <> 0 | No k => ~ at_ k <> 0 end.
  Definition met (i : inequality) := if snd i then value (fst i) < 0 else value (fst i) <= 0.

  Lemma holds_flip l : holds (flip l) <-> ~ holds l.
  Proof. destruct l; simpl; [easy|]. split; [tauto|apply NNPP]. Qed.

  Lemma value_polynomial fuel : forall k, value (polynomial g fuel k) = at_ k.
  Proof.
    assert (Unknown : forall k, value [([k], 1%Q)] = at_ k) by (intro; values; lra).
    assert (Constant : forall c, value (single [] c) = Q2R c).
    { intro. change (single [] c) with (insert [] c []). values. lra. }
    induction fuel as [|fuel IH]; intro k; cbn [polynomial]; auto. shapes s.
    - now rewrite E, Constant.
    - rewrite E; clear E. induction l; cbn [fold_right]; values; rewrite ?IH, ?IHl; simpl; lra.
    - rewrite E; clear E. induction l; cbn [fold_right]; values; rewrite ?IH, ?IHl; simpl; lra.
    - specialize (IH p). destruct (polynomial g fuel p) as [|[[] c] []]; auto.
      rewrite Constant, E, RMicromega.Q2R_inv_ext. simpl. rewrite <- IH. values.
      rewrite Rmult_1_r, Rplus_0_r. destruct Qeq_bool eqn:Zero; auto.
      now rewrite (Qeq_eqR _ _ (Qeq_bool_eq _ _ Zero)), Q2R_Z, Rinv_0.
  Qed.

  Lemma integral_whole form : every (integral g) form = true -> whole (value form).
  Proof.
    unfold integral. induction form as [|[m [z d]] form IH]; intro E; simpl in *; auto.
    destruct d; try easy. destruct (every (fun k => is_int (term_at g k)) m) eqn:Factors; [|easy].
    rewrite Q2R_Z. apply whole_add, IH, E. apply whole_mul; auto. clear - Factors.
    induction m; simpl in *; tests; auto. apply whole_mul; auto. now apply is_int_whole.
  Qed.

  Lemma tighten_met p strict : met (p, strict) -> met (tighten g p strict).
  Proof.
    intro Met. unfold tighten. set (q := add_times _ _ _ _).
    assert (Scaled : met (q, strict)).
    { assert (0 < Q2R (scale (fst (split p)))) by (rewrite <- (Q2R_Z 0); now apply Qlt_Rlt).
      unfold met in *. subst q. cbn [fst snd] in *. values. destruct strict; nra. }
    generalize (value_split at_ q). destruct (split q) as [form c]. destruct every eqn:E; auto.
    destruct (integral_whole form E) as [z Whole]. unfold met in *. cbn [fst snd] in *. values.
    rewrite Whole, Rmult_1_r, <- plus_IZR. intro Split. apply IZR_le.
    generalize (Qle_Rle _ _ (Qfloor_le c)) (Qlt_Rlt _ _ (Qceiling_lt c)).
    values. rewrite minus_IZR. intros.
    destruct strict; [cut (Qfloor c + z < 0)%Z|cut (Qceiling c + z < 1)%Z];
    try lia; apply lt_IZR; rewrite plus_IZR; lra.
  Qed.

  Lemma inequality_met l : holds l -> met (inequality_of g l).
  Proof.
    assert (met ([], false)) by apply Rle_refl.
    destruct l; unfold inequality_of, holds; shapes s;
    rewrite E; cbn [meaning map nth]; rewrite bit_iff; intro; apply tighten_met;
    unfold met, difference; cbn [fst snd]; rewrite value_add, !value_polynomial; values; lra.
  Qed.

  Variable reading : literal -> inequality.
  Hypothesis Reading : forall l, reading l = inequality_of g l.

  Lemma combination_met literals :
    Forall holds literals -> forall multipliers, met (combination reading literals multipliers).
  Proof.
    induction 1 as [|l ls H _ IH]; intros [|m ms]; try apply Rle_refl.
    cbn [combination]. rewrite Reading.
    generalize (inequality_met l H) (IH ms) (IZR_lt 0 (Z.pos m) eq_refl). unfold met.
    destruct (inequality_of g l) as [p []], (combination reading ls ms) as [q []];
    cbn [fst snd orb]; values; nra.
  Qed.

  Lemma absurd_unmet i : absurd i = true -> ~ met i.
  Proof.
    destruct i as [[|[[] c] []] strict]; try easy; unfold met; values; intro E.
    - subst. lra.
    - assert (Q2R 0 < Q2R c) by (apply Qlt_Rlt; unfold Qlt; simpl; lia).
      rewrite Q2R_Z in *. destruct strict; lra.
  Qed.
End Soundness.
