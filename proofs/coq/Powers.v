(* The ten laws of powers that the Python kernel assumes, proved of Coq's Rpower. Each has its axiom's name. *)

From Coq Require Import Reals Psatz.
From Mpmd Require Statements Principles.
Local Open Scope R_scope.

Notation power := Rpower.
Notation log2 := Statements.log2.

Lemma power_positive u p : 0 < u -> 0 < power u p.
Proof. intro; apply exp_pos. Qed.

Lemma power_one u : 0 < u -> power u 1 = u.
Proof. apply Rpower_1. Qed.

Lemma power_of_product u v p : 0 < u /\ 0 < v -> power (u * v) p = power u p * power v p.
Proof. intros []; now rewrite Rpower_mult_distr. Qed.

Lemma power_of_sum u p q : 0 < u -> power u (p + q) = power u p * power u q.
Proof. intro; apply Rpower_plus. Qed.

Lemma power_of_power u p q : 0 < u -> power (power u p) q = power u (p * q).
Proof. intro; apply Rpower_mult. Qed.

Lemma power_grows_with_base u v p : 0 < u /\ u < v /\ 0 < p -> power u p < power v p.
Proof. intro; apply Rlt_Rpower_l; tauto. Qed.

Lemma power_grows_with_exponent u p q : 1 < u /\ p < q -> power u p < power u q.
Proof. intro; apply Rpower_lt; tauto. Qed.

Lemma bernoulli u p : 0 < u /\ p <= 0 -> 1 + p * (u - 1) <= power u p.
Proof.
  intros [positive ?].
  assert (ln u <= u - 1) by (generalize (exp_ineq1_le (ln u)); rewrite (exp_ln u positive); lra).
  apply Rle_trans with (1 + p * ln u); [nra | apply exp_ineq1_le].
Qed.

Lemma logarithm u : 0 < u -> power 2 (log2 u) = u.
Proof.
  intro positive. rewrite <- (exp_ln u positive) at 2.
  unfold power, log2. f_equal. field. generalize ln_lt_2; lra.
Qed.

Lemma falls_below_a_half u : 0 < u < 1 -> exists from, 0 < from /\ forall r, from < r -> power u r < / 2.
Proof.
  intros [positive small].
  assert (ln u < 0) by (rewrite <- ln_1; now apply ln_increasing).
  assert (half : ln (/ 2) = - ln 2) by (apply ln_Rinv; lra).
  assert (- ln 2 / ln u * ln u = - ln 2) by (field; lra).
  generalize ln_lt_2; intro.
  exists (- ln 2 / ln u); split; [nra | intros r beyond].
  rewrite <- (exp_ln (/ 2)), half by lra. apply exp_increasing; nra.
Qed.

Lemma root u v : 0 < u /\ u < 1 /\ 0 < v /\ v < 1 -> exists r, 0 < r /\ power u r + power v r = 1.
Proof.
  intro.
  destruct (falls_below_a_half u) as (far_u & ? & small_u), (falls_below_a_half v) as (far_v & ? & small_v); try tauto.
  assert (at_zero : power u 0 + power v 0 = 2) by (rewrite !Rpower_O; lra).
  destruct (IVT (fun r => 1 - (power u r + power v r)) 0 (far_u + far_v)) as (r & [[positive | <-] _] & crossing).
  - unfold power; reg.
  - lra.
  - lra.
  - generalize (small_u (far_u + far_v)) (small_v (far_u + far_v)); lra.
  - exists r; lra.
  - lra.
Qed.
