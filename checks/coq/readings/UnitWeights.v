(** The cells of Table 1 for unit weights follow from the statements of claims. *)
Require Import Stated Prices.

Lemma reads_unit_PoA : valid S_1__table__PoA__lower -> valid S_1__table__PoA__upper -> unit_PoA.
Proof.
  intros Lower Upper.
  split.
  - by_lower Unit Nash true Lower F_1__table__PoA__lower V_1__table__PoA__lower.
  - by_upper Unit Nash true Upper F_1__table__PoA__upper V_1__table__PoA__upper.
Qed.

Lemma reads_unit_PoS : valid S_1__table__PoS__lower -> valid S_1__table__PoS__upper -> unit_PoS.
Proof.
  intros Lower Upper.
  split.
  - by_lower Unit Nash false Lower F_1__table__PoS__lower V_1__table__PoS__lower.
  - by_upper Unit Nash false Upper F_1__table__PoS__upper V_1__table__PoS__upper.
Qed.

Lemma reads_unit_SPoA : valid S_5'2__price -> unit_SPoA.
Proof.
  intros Claim.
  by_series Unit Strong true 8%Z Claim F_5'2__price V_5'2__price.
  symmetry. apply Rplus_0_r.
Qed.

Lemma reads_unit_SPoS : valid S_5'6__price -> unit_SPoS.
Proof.
  intros Claim.
  by_series Unit Strong false 8%Z Claim F_5'6__price V_5'6__price.
  apply (f_equal2 Rplus); [reflexivity|].
  match goal with |- context [IZR ?z - 1] => change z with 9%Z end. lra.
Qed.

Lemma reads_unit_WPO_PoA :
  valid S_1__table__WPO_PoA__lower -> valid S_1__table__WPO_PoA__upper -> unit_WPO_PoA.
Proof.
  intros Lower Upper.
  split.
  - by_lower Unit Weak true Lower F_1__table__WPO_PoA__lower V_1__table__WPO_PoA__lower.
  - by_upper Unit Weak true Upper F_1__table__WPO_PoA__upper V_1__table__WPO_PoA__upper.
Qed.

Lemma reads_unit_WPO_PoS :
  valid S_1__table__WPO_PoS__lower -> valid S_1__table__WPO_PoS__upper -> unit_WPO_PoS.
Proof.
  intros Lower Upper.
  split.
  - by_lower Unit Weak false Lower F_1__table__WPO_PoS__lower V_1__table__WPO_PoS__lower.
  - by_upper Unit Weak false Upper F_1__table__WPO_PoS__upper V_1__table__WPO_PoS__upper.
Qed.

Lemma reads_unit_SPO_PoA :
  valid S_1__table__SPO_PoA__lower -> valid S_1__table__SPO_PoA__upper -> unit_SPO_PoA.
Proof.
  intros Lower Upper.
  split.
  - by_lower Unit Strict true Lower F_1__table__SPO_PoA__lower V_1__table__SPO_PoA__lower.
  - by_upper Unit Strict true Upper F_1__table__SPO_PoA__upper V_1__table__SPO_PoA__upper.
Qed.

Lemma reads_unit_SPO_PoS :
  valid S_1__table__SPO_PoS__lower -> valid S_1__table__SPO_PoS__upper -> unit_SPO_PoS.
Proof.
  intros Lower Upper.
  split.
  - by_lower Unit Strict false Lower F_1__table__SPO_PoS__lower V_1__table__SPO_PoS__lower.
  - by_upper Unit Strict false Upper F_1__table__SPO_PoS__upper V_1__table__SPO_PoS__upper.
Qed.
