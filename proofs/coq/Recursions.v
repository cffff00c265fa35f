(* The recursive functions of the Python statements, as Statements.v defines them, each with the kernel's equation.
   A function takes the kernel's parameters first, in alphabetical order. *)

From Mpmd Require Import Principles Statements.
Local Open Scope Z_scope.

Lemma by_sign {A} n (value start later : A) :
  (n <= 0 -> value = start) -> (0 < n -> value = later) -> value = ite (n <= 0) start later.
Proof. intros early late. unfold ite; destruct excluded_middle_informative; [apply early | apply late]; lia. Qed.

Lemma iterate_equation {A} n (start : A) next :
  iterate n start next = ite (n <= 0) start (next (n - 1) (iterate (n - 1) start next)).
Proof.
  unfold iterate; apply by_sign; intro.
  - now replace (Z.to_nat n) with O by lia.
  - replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. cbn [iterate_nat]. f_equal; lia.
Qed.

Definition total summand n := sum n summand.
Lemma total_equation summand n : total summand n = ite (n <= 0) 0%R (total summand (n - 1) + summand (n - 1)%Z)%R.
Proof.
  unfold total, sum; apply by_sign; intro.
  - now replace (Z.to_nat n) with O by lia.
  - replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. cbn [sum_nat]. now rewrite Z2Nat.id by lia.
Qed.

Definition two_to := two_to.
Lemma two_to_equation n : two_to n = ite (n <= 0) 1 (2 * two_to (n - 1)).
Proof.
  unfold two_to, Statements.two_to; apply by_sign; intro.
  - now rewrite Z.max_l.
  - rewrite <- Z.pow_succ_r by lia. f_equal; lia.
Qed.

Definition unmatched (a b : Z -> Z) k n x := 0 <= x < 2 * k /\ forall i, 0 <= i < n -> x <> a i /\ x <> b i.
Lemma unmatched_equation a b k n x :
  unmatched a b k n x <-> ite (n <= 0) (0 <= x < 2 * k) (unmatched a b k (n - 1) x /\ x <> a (n - 1) /\ x <> b (n - 1)).
Proof.
  unfold unmatched, ite; destruct excluded_middle_informative; split.
  - tauto.
  - split; [assumption | lia].
  - intros [? spared]. split; [split; [assumption | intros] |]; apply spared; lia.
  - intros [[? spared] ?]. split; [assumption | intros i ?].
    destruct (Z.eq_dec i (n - 1)) as [-> |]; [assumption | apply spared; lia].
Qed.

Definition walk M other n x := walk M other x n.
Lemma walk_equation M other n x :
  walk M other n x =
  ite (n <= 0) x (ite ((n - 1) mod 2 = 0) (M (walk M other (n - 1) x)) (other (walk M other (n - 1) x))).
Proof. exact (iterate_equation n _ _). Qed.

Definition span := span.
Lemma span_equation q n : span q n = ite (n <= 0) 1%R (2 * span q (n - 1) + q * span q (n - 1))%R.
Proof. exact (iterate_equation n _ _). Qed.

Definition inner_gaps := inner_gaps.
Lemma inner_gaps_equation q n : inner_gaps q n = ite (n <= 0) 0%R (2 * inner_gaps q (n - 1) + q * span q (n - 1))%R.
Proof. exact (iterate_equation n _ _). Qed.

Definition level := level.
Lemma level_equation n : level n = ite (n <= 0) 0 (ite (n mod 2 = 1) 0 (1 + level (n / 2))).
Proof.
  apply by_sign; intro; destruct n as [|p|p]; try lia; try reflexivity.
  destruct p as [half|half|]; [rewrite ite_yes | rewrite ite_no | rewrite ite_yes];
    try reflexivity; try (Z.div_mod_to_equations; lia).
  now replace (Z.pos half~0 / 2) with (Z.pos half) by (Z.div_mod_to_equations; lia).
Qed.

Definition block_start := block_start.
Lemma block_start_equation q n :
  block_start q n = ite (n <= 0) 0%R (block_start q (n - 1) + 1 + q * span q (level n))%R.
Proof.
  etransitivity; [apply total_equation |]. cbv beta.
  replace (n - 1 + 1) with n by lia. now rewrite Rplus_assoc.
Qed.
