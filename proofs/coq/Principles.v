(* What the rules of the Python kernel rest on: case distinction, choice, induction and recursion. *)

From Coq Require Export ZArith Reals Lia Lra Psatz ClassicalEpsilon.
From Coq Require Import PropExtensionality.
From Mpmd Require Statements.
Local Open Scope Z_scope.

(* Without caches, coqc writes nothing but its output, and reads no answer from an earlier run. *)
Global Unset Lia Cache.
Global Unset Nia Cache.
Global Unset Nra Cache.

Notation ite := Statements.by_cases.

Lemma ite_yes {A} (P : Prop) (yes no : A) : P -> ite P yes no = yes.
Proof. unfold ite; now destruct excluded_middle_informative. Qed.

Lemma ite_no {A} (P : Prop) (yes no : A) : ~ P -> ite P yes no = no.
Proof. unfold ite; now destruct excluded_middle_informative. Qed.

Lemma equal_iff {P Q : Prop} : P = Q -> (P <-> Q).
Proof. now intros ->. Qed.

(** * Choice. The default shows that there is something to choose from. *)

Definition example {A} (default : A) (P : A -> Prop) : A := epsilon (inhabits default) P.
Definition counterexample {A} (default : A) (P : A -> Prop) : A := example default (fun x => ~ P x).

Lemma example_fits {A} (default : A) (P : A -> Prop) : ex P -> P (example default P).
Proof. apply epsilon_spec. Qed.

Lemma counterexample_fits {A} (default : A) (P : A -> Prop) : P (counterexample default P) -> forall x, P x.
Proof.
  intros holds x. apply NNPP; intro fails.
  now apply (example_fits default (fun x => ~ P x)); [exists x|].
Qed.

(** * Induction and recursion on integers *)

Lemma strong_induction (P : Z -> Prop) : (forall n, (forall i, 0 <= i /\ i < n -> P i) -> P n) -> forall n, P n.
Proof. exact (well_founded_ind (Z.lt_wf 0) P). Qed.

Section Recursion.
  Context {A : Type} (start : Z -> A) (step : Z -> A -> A -> A).

  Fixpoint with_fuel (fuel : nat) (n : Z) : A :=
    match fuel with
    | O => start n
    | S rest => ite (n <= 0) (start n) (step n (with_fuel rest (n - 1)) (with_fuel rest (n / 2)))
    end.

  Lemma enough_fuel one :
    forall other n, n <= Z.of_nat one -> n <= Z.of_nat other -> with_fuel one n = with_fuel other n.
  Proof.
    induction one as [|one smaller]; intros [|other] n ? ?; cbn [with_fuel]; destruct (Z_le_gt_dec n 0);
      try lia; try now rewrite ?ite_yes.
    rewrite !ite_no by lia. f_equal; apply smaller; Z.div_mod_to_equations; lia.
  Qed.

  Lemma solution : { f | forall n, f n = ite (n <= 0) (start n) (step n (f (n - 1)) (f (n / 2))) }.
  Proof.
    exists (fun n => with_fuel (Z.to_nat n) n); intro n.
    rewrite (enough_fuel _ (S (Z.to_nat n))) by lia; cbn [with_fuel].
    destruct (Z_le_gt_dec n 0); [now rewrite !ite_yes|].
    rewrite !ite_no by lia. f_equal; apply enough_fuel; Z.div_mod_to_equations; lia.
  Qed.

  Definition recursion : Z -> A := proj1_sig solution.

  (* Functions that are defined together form a tuple, of which [view] picks one value. *)
  Lemma recursion_equation {B} (view : A -> B) n :
    view (recursion n) = ite (n <= 0) (view (start n)) (view (step n (recursion (n - 1)) (recursion (n / 2)))).
  Proof.
    unfold recursion; rewrite (proj2_sig solution n) at 1.
    unfold ite; now destruct excluded_middle_informative.
  Qed.
End Recursion.

(** * The tactics that prove the small lemmas of a step. Each lemma says that some literals cannot all hold. *)

Ltac by_logic := unfold ite; try destruct excluded_middle_informative; tauto.

Ltac by_congruence :=
  intros; repeat match goal with same : _ <-> _ |- _ => apply propositional_extensionality in same end;
  subst; tauto.

Ltac push_IZR :=
  repeat match goal with
  | |- context [IZR (?x + ?y)] => rewrite (plus_IZR x y)
  | |- context [IZR (?x - ?y)] => rewrite (minus_IZR x y)
  | |- context [IZR (?x * ?y)] => rewrite (mult_IZR x y)
  | |- context [IZR (- ?x)] => rewrite (opp_IZR x)
  end.

Ltac by_integers := intros; lia.
Ltac by_reals := push_IZR; intros; lra.
Ltac by_remainders := intros; Z.div_mod_to_equations; lia.

Ltac by_embedding :=
  intros; match goal with
  | denied : ~ (IZR _ <= IZR _)%R |- _ => apply denied, IZR_le; lia
  | denied : IZR _ <> IZR _ |- _ => apply denied, f_equal; lia
  end.

Ltac by_signs := intros; first [nia | nra].

Ltac by_quotient := intros nonzero denied; apply denied; field; exact nonzero.
