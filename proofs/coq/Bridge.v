(* From a clause as the kernel has it to the same clause as Statements.v words it.

   With all definitions unfolded the two differ only in how conjunctions are grouped, in the side on which an equation
   has its terms, in records, in decimals, and in Rmax and Rabs. The tactic [same] walks down both and evens that out. *)

From Coq Require Import FunctionalExtensionality PropExtensionality.
From Mpmd Require Import Principles Statements.
Local Open Scope R_scope.

Lemma restated (stated proved : Prop) : proved -> stated = proved -> stated.
Proof. now intros ? ->. Qed.

Ltac equivalent := apply propositional_extensionality.

Lemma curried (A B C : Prop) : (A /\ B -> C) = (A -> B -> C).
Proof. equivalent; tauto. Qed.

Lemma and_regrouped (A B C : Prop) : ((A /\ B) /\ C) = (A /\ B /\ C).
Proof. equivalent; tauto. Qed.

Lemma or_regrouped (A B C : Prop) : ((A \/ B) \/ C) = (A \/ B \/ C).
Proof. equivalent; tauto. Qed.

Lemma and_swapped (A B : Prop) : (A /\ B) = (B /\ A).
Proof. equivalent; tauto. Qed.

Lemma sides_swapped {A} (x y : A) : (x = y) = (y = x).
Proof. now equivalent. Qed.

Lemma Rmax_by_cases u v : Rmax u v = ite (v <= u) u v.
Proof. unfold ite, Rmax; destruct excluded_middle_informative, Rle_dec; lra. Qed.

Lemma Rabs_by_cases u v : Rabs (u - v) = ite (v <= u) (u - v) (v - u).
Proof. unfold ite, Rabs; destruct excluded_middle_informative, Rcase_abs; lra. Qed.

Lemma some_instance e two_sided (P : instance -> Prop) :
  (exists I, (ε I = e /\ bipartite I = two_sided) /\ P I) =
  exists k t d side, P (Build_instance e two_sided k t d side).
Proof.
  equivalent; split.
  - intros ([] & [<- <-] & ?); eauto.
  - intros (k & t & d & side & ?); now exists (Build_instance e two_sided k t d side).
Qed.

Lemma every_instance e (P : instance -> Prop) :
  (forall I, ε I = e -> P I) = forall two_sided k t d side, P (Build_instance e two_sided k t d side).
Proof. equivalent; split; [| intros ? [] <-]; auto. Qed.

Lemma some_run (P : run -> Prop) : ex P = exists steps a b, P (Build_run steps a b).
Proof. equivalent; split; [intros [[] ?] | intros (? & ? & ? & ?)]; eauto. Qed.

Lemma every_run (P : run -> Prop) : (forall r, P r) = forall steps a b, P (Build_run steps a b).
Proof. equivalent; split; [| intros ? []]; auto. Qed.

Lemma same_implication (A B A' B' : Prop) : A = A' -> B = B' -> (A -> B) = (A' -> B').
Proof. now intros -> ->. Qed.

Lemma same_forall {A} (P Q : A -> Prop) : (forall x, P x = Q x) -> (forall x, P x) = (forall x, Q x).
Proof. intro same; equivalent; split; intros holds x; [rewrite <- same | rewrite same]; apply holds. Qed.

Lemma same_application {A B} (f g : A -> B) x y : f = g -> x = y -> f x = g y.
Proof. now intros -> ->. Qed.

Ltac open_records := cbv beta iota delta [ε bipartite k t d side steps a b].
Ltac on_the_left equation := refine (eq_trans equation _).
Ltac on_the_right equation := refine (eq_trans _ (eq_sym equation)).
Ltac differ stated proved := fail "Statements.v has" stated "where the proof has" proved.

(* The goal is [stated = proved]. The variables of the proved clause are still open, and are found on the way. *)
Ltac same :=
  lazymatch goal with
  | |- ?x = ?x => reflexivity
  | |- (?A /\ ?B -> ?C) = _ => on_the_left (curried A B C); same
  | |- _ = (?A /\ ?B -> ?C) => on_the_right (curried A B C); same
  | |- ((?A /\ ?B) /\ ?C) = _ => on_the_left (and_regrouped A B C); same
  | |- _ = ((?A /\ ?B) /\ ?C) => on_the_right (and_regrouped A B C); same
  | |- ((?A \/ ?B) \/ ?C) = _ => on_the_left (or_regrouped A B C); same
  | |- (exists I : instance, (_ = ?e /\ _ = ?two_sided) /\ @?P I) = _ =>
      on_the_left (some_instance e two_sided P); open_records; same
  | |- (forall I : instance, _ = ?e -> @?P I) = _ => on_the_left (every_instance e P); open_records; same
  | |- @ex run ?P = _ => on_the_left (some_run P); open_records; same
  | |- (forall r : run, @?P r) = _ => on_the_left (every_run P); open_records; same
  | |- (?A -> ?B) = (?A' -> ?B') => refine (same_implication A B A' B' _ _); same
  | |- (forall x, @?P x) = (forall y, @?Q y) => refine (same_forall P Q _); intro; cbv beta; same
  | |- (fun _ => _) = _ => apply functional_extensionality; intro; cbv beta; same
  | |- _ = (fun _ => _) => apply functional_extensionality; intro; cbv beta; same
  | |- ?stated = ?proved => tryif is_evar proved then reflexivity else same_operation stated proved
  end
with same_operation stated proved :=
  lazymatch stated with
  | Rmax ?u ?v => on_the_left (Rmax_by_cases u v); same
  | Rabs (?u - ?v) => on_the_left (Rabs_by_cases u v); same
  | ?x = ?y => either_way (sides_swapped x y)
  | ?u = ?v /\ ?x = ?y => either_way (and_swapped (u = v) (x = y))
  | Q2R _ => tryif lra then idtac else differ stated proved
  | Z.pos _ => differ stated proved
  | _ => same_parts
  end
with either_way swapped :=
  first [same_parts | on_the_left swapped; same_parts | idtac];
  (* If both ways failed, the likelier is tried again, for its message. *)
  lazymatch goal with
  | |- (?f _ _ = _) = (?f _ _ = _) => same_parts
  | _ => on_the_left swapped; same_parts
  end
with same_parts :=
  lazymatch goal with
  | |- ?f ?x = ?g ?y =>
      tryif first [constr_eq f g; refine (f_equal f (_ : x = y)) | refine (same_application f g x y _ _)]
      then same else differ f g
  | |- ?stated = ?proved => differ stated proved
  end.

(* Those that are free in the kernel's clause. *)
Ltac introduce_variables :=
  repeat lazymatch goal with
  | |- forall _ : instance, _ => intros []
  | |- forall _ : run, _ => intros []
  | |- forall _ : ?A, _ => lazymatch type of A with Prop => fail | _ => intro end
  end.

(* [theorem] is applied to a blank for each of its variables. *)
Tactic Notation "restate" uconstr(theorem) "unfolding" tactic3(unfold_all) :=
  open_records; let proved := open_constr:(theorem) in refine (restated _ _ proved _); unfold_all; same.
