(** The exact prices, and the simple bound, follow from the statements of claims. *)
Require Import Stated Prices Units.

Lemma reads_exact_PoA : valid S_beyond__poa__exact -> exact_PoA.
Proof.
  intros Claim.
  by_series Unit Nash true 5%Z Claim F_beyond__poa__exact V_beyond__poa__exact.
  reflexivity.
Qed.

Lemma reads_exact_WPO_PoA : valid S_beyond__wpo_poa__exact -> exact_WPO_PoA.
Proof.
  intros Claim.
  by_series Unit Weak true 5%Z Claim F_beyond__wpo_poa__exact V_beyond__wpo_poa__exact.
  reflexivity.
Qed.

Lemma reads_exact_SPO_PoA : valid S_beyond__spo_poa__exact -> exact_SPO_PoA.
Proof.
  intros Claim.
  by_series Unit Strict true 4%Z Claim F_beyond__spo_poa__exact V_beyond__spo_poa__exact.
  reflexivity.
Qed.

Lemma reads_proportional_PoA : valid S_beyond__proportional_poa__exact -> proportional_PoA.
Proof.
  intros Claim.
  by_series Proportional Nash true 8%Z Claim
    F_beyond__proportional_poa__exact V_beyond__proportional_poa__exact.
  reflexivity.
Qed.

Lemma reads_proportional_SPoA : valid S_beyond__proportional_spoa__exact -> proportional_SPoA.
Proof.
  intros Claim.
  by_series Proportional Strong true 45%Z Claim
    F_beyond__proportional_spoa__exact V_beyond__proportional_spoa__exact.
  reflexivity.
Qed.

Lemma reads_proportional_SPoS : valid S_beyond__proportional_spos__exact -> proportional_SPoS.
Proof.
  intros Claim.
  by_series Proportional Strong false 45%Z Claim
    F_beyond__proportional_spos__exact V_beyond__proportional_spos__exact.
  reflexivity.
Qed.

Lemma reads_simple_bound : valid S_beyond__poa__simple -> simple_bound.
Proof.
  intros Claim.
  intros g k q m p U Other Stable.
  pose proof (Claim (players g m p k q nothing)) as H. read_in H.
  pose proof (nash_by_counts g m p U Stable) as Counts. destruct Stable as [[Own Filled] _].
  apply (valid_packing_iff Unit g (proj1 U)) in Own, Other. apply filled_iff in Filled.
  exact (H (conj (conj Own (conj Filled Counts)) Other)).
Qed.
