(** Proves Statement.v. The files in readings/ derive each theorem from the statements of some
    claims, and T_name is the replayed certificate of a claim. Only this file depends on proofs. *)
Require Import Certified Statement UnitWeights GeneralWeights Moves ExactPrices.

Theorem proves_unit_PoA : unit_PoA.
Proof. exact (reads_unit_PoA T_1__table__PoA__lower T_1__table__PoA__upper). Qed.
Theorem proves_unit_PoS : unit_PoS.
Proof. exact (reads_unit_PoS T_1__table__PoS__lower T_1__table__PoS__upper). Qed.
Theorem proves_unit_SPoA : unit_SPoA.
Proof. exact (reads_unit_SPoA T_5'2__price). Qed.
Theorem proves_unit_SPoS : unit_SPoS.
Proof. exact (reads_unit_SPoS T_5'6__price). Qed.
Theorem proves_unit_WPO_PoA : unit_WPO_PoA.
Proof. exact (reads_unit_WPO_PoA T_1__table__WPO_PoA__lower T_1__table__WPO_PoA__upper). Qed.
Theorem proves_unit_WPO_PoS : unit_WPO_PoS.
Proof. exact (reads_unit_WPO_PoS T_1__table__WPO_PoS__lower T_1__table__WPO_PoS__upper). Qed.
Theorem proves_unit_SPO_PoA : unit_SPO_PoA.
Proof. exact (reads_unit_SPO_PoA T_1__table__SPO_PoA__lower T_1__table__SPO_PoA__upper). Qed.
Theorem proves_unit_SPO_PoS : unit_SPO_PoS.
Proof. exact (reads_unit_SPO_PoS T_1__table__SPO_PoS__lower T_1__table__SPO_PoS__upper). Qed.

Theorem proves_general_PoA : general_PoA.
Proof. exact (reads_general_PoA T_1__table__PoA__general). Qed.
Theorem proves_general_PoS : general_PoS.
Proof. exact (reads_general_PoS T_1__table__PoS__general). Qed.
Theorem proves_general_SPoA : general_SPoA.
Proof. exact (reads_general_SPoA T_1__table__SPoA__general). Qed.
Theorem proves_general_SPoS : general_SPoS.
Proof. exact (reads_general_SPoS T_1__table__SPoS__general). Qed.
Theorem proves_general_WPO_PoA : general_WPO_PoA.
Proof. exact (reads_general_WPO_PoA T_1__table__WPO_PoA__general). Qed.
Theorem proves_general_WPO_PoS : general_WPO_PoS.
Proof. exact (reads_general_WPO_PoS T_1__table__WPO_PoS__general). Qed.
Theorem proves_general_SPO_PoA : general_SPO_PoA.
Proof. exact (reads_general_SPO_PoA T_1__table__SPO_PoA__general). Qed.
Theorem proves_general_SPO_PoS : general_SPO_PoS.
Proof. exact (reads_general_SPO_PoS T_1__table__SPO_PoS__general). Qed.

Theorem proves_convergence_time : convergence_time.
Proof. exact (reads_convergence_time T_7'1__upper_bound T_7'1__whole_number T_7'1__attained). Qed.

Theorem proves_exact_PoA : exact_PoA.
Proof. exact (reads_exact_PoA T_beyond__poa__exact). Qed.
Theorem proves_exact_WPO_PoA : exact_WPO_PoA.
Proof. exact (reads_exact_WPO_PoA T_beyond__wpo_poa__exact). Qed.
Theorem proves_exact_SPO_PoA : exact_SPO_PoA.
Proof. exact (reads_exact_SPO_PoA T_beyond__spo_poa__exact). Qed.
Theorem proves_proportional_PoA : proportional_PoA.
Proof. exact (reads_proportional_PoA T_beyond__proportional_poa__exact). Qed.
Theorem proves_proportional_SPoA : proportional_SPoA.
Proof. exact (reads_proportional_SPoA T_beyond__proportional_spoa__exact). Qed.
Theorem proves_proportional_SPoS : proportional_SPoS.
Proof. exact (reads_proportional_SPoS T_beyond__proportional_spos__exact). Qed.

Theorem proves_simple_bound : simple_bound.
Proof. exact (reads_simple_bound T_beyond__poa__simple). Qed.
