(** The cells of Table 1 for arbitrary weights follow from the statements of claims. *)
Require Import Stated Prices.

Lemma reads_general_PoA : valid S_1__table__PoA__general -> general_PoA.
Proof.
  intros Claim.
  by_exact General Nash true Claim F_1__table__PoA__general V_1__table__PoA__general.
Qed.

Lemma reads_general_PoS : valid S_1__table__PoS__general -> general_PoS.
Proof.
  intros Claim.
  by_exact General Nash false Claim F_1__table__PoS__general V_1__table__PoS__general.
Qed.

Lemma reads_general_SPoA : valid S_1__table__SPoA__general -> general_SPoA.
Proof.
  intros Claim.
  by_exact General Strong true Claim F_1__table__SPoA__general V_1__table__SPoA__general.
Qed.

Lemma reads_general_SPoS : valid S_1__table__SPoS__general -> general_SPoS.
Proof.
  intros Claim.
  by_exact General Strong false Claim F_1__table__SPoS__general V_1__table__SPoS__general.
Qed.

Lemma reads_general_WPO_PoA : valid S_1__table__WPO_PoA__general -> general_WPO_PoA.
Proof.
  intros Claim.
  by_exact General Weak true Claim F_1__table__WPO_PoA__general V_1__table__WPO_PoA__general.
Qed.

Lemma reads_general_WPO_PoS : valid S_1__table__WPO_PoS__general -> general_WPO_PoS.
Proof.
  intros Claim.
  by_exact General Weak false Claim F_1__table__WPO_PoS__general V_1__table__WPO_PoS__general.
Qed.

Lemma reads_general_SPO_PoA : valid S_1__table__SPO_PoA__general -> general_SPO_PoA.
Proof.
  intros Claim.
  by_exact General Strict true Claim F_1__table__SPO_PoA__general V_1__table__SPO_PoA__general.
Qed.

Lemma reads_general_SPO_PoS : valid S_1__table__SPO_PoS__general -> general_SPO_PoS.
Proof.
  intros Claim.
  by_exact General Strict false Claim F_1__table__SPO_PoS__general V_1__table__SPO_PoS__general.
Qed.
