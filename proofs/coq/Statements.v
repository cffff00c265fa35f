(* What is proved about Azar and Jacob-Fanani's "Deterministic Min-Cost Matching with Delays".
   This file only states the claims, each under its id. Audit.v shows that Coq has proved them, and on which axioms.
   Indices are integers (Z) and all else is real (R), with exact decimals. IZR reads an integer as a real,
   and u ** p is u to the power p. “A -> B -> C” says that A and B together imply C. *)

From Coq Require Import Reals ClassicalEpsilon.
Local Open Scope R_scope.

(** * Arithmetic *)

Definition by_cases {A : Type} (P : Prop) (yes no : A) := if excluded_middle_informative P then yes else no.
Local Notation "'If' P 'then' yes 'else' no" := (by_cases P yes no) (at level 200).
Local Infix "**" := Rpower (at level 30, right associativity).
Definition log2 (u : R) := ln u / ln 2.
Definition two_to (n : Z) := (2 ^ Z.max 0 n)%Z.

(* [sum n f] is f 0 + … + f (n − 1), and [iterate n start next] applies next 0, …, next (n − 1) to start. *)
Fixpoint sum_nat (n : nat) (f : Z -> R) := match n with O => 0 | S i => sum_nat i f + f (Z.of_nat i) end.
Definition sum (n : Z) := sum_nat (Z.to_nat n).
Fixpoint iterate_nat {A : Type} (n : nat) (start : A) (next : Z -> A -> A) :=
  match n with O => start | S i => next (Z.of_nat i) (iterate_nat i start next) end.
Definition iterate {A : Type} (n : Z) := @iterate_nat A (Z.to_nat n).

(** * The problem *)

(* The requests are 0 … 2k − 1. Request x arrives at time t x, and d x y is the distance between two requests' places,
   which may coincide. If the problem is bipartite, [side] tells the two classes apart. ε is the algorithm's parameter.
   Other integers play no part: to extend a metric to them, put them at the place of request 0. *)
Record instance := { ε : R; bipartite : Prop; k : Z; t : Z -> R; d : Z -> Z -> R; side : Z -> Prop }.

Definition is_metric (d : Z -> Z -> R) := forall x y z, d x x = 0 /\ d x y = d y x /\ d x z <= d x y + d y z.
Definition is_instance I := 0 < ε I /\ (1 <= k I)%Z /\ is_metric (d I).
Definition m I := (2 * k I)%Z.
Definition request I x := (0 <= x < m I)%Z.
Definition same_side I x y := side I x <-> side I y.
Definition eligible I x y := x <> y /\ (bipartite I -> ~ same_side I x y).
(* A lower bound gives an instance for each ε and for each of the two problems. *)
Definition posed_with e two_sided I := ε I = e /\ bipartite I = two_sided.

(* The distance in place and time, and the cost of matching x with y at time u. *)
Definition D I x y := d I x y + Rabs (t I x - t I y).
Definition pair_cost I x y u := d I x y + (u - t I x) + (u - t I y).

(* A matching M gives each request its partner, and a schedule also says when they are matched.
   A sum over the requests meets each pair twice, so each end counts half. *)
Definition is_perfect I M := forall x, request I x -> request I (M x) /\ M (M x) = x /\ eligible I x (M x).
Definition weight I M := sum (m I) (fun x => D I x (M x) / 2).
Definition is_optimal I M := is_perfect I M /\ forall M', is_perfect I M' -> weight I M <= weight I M'.
Definition is_schedule I M time := is_perfect I M /\ forall x, request I x -> t I x <= time x /\ time x = time (M x).
Definition cost I M time := sum (m I) (fun x => pair_cost I x (M x) (time x) / 2).

(** * The algorithm *)

(* At step n = 0 … steps − 1, a run matches a n with b n. [unmatched] and [available] speak of just before step n. *)
Record run := { steps : Z; a : Z -> Z; b : Z -> Z }.
Definition is_step r n := (0 <= n < steps r)%Z.
Definition unmatched I r n x := request I x /\ forall i, (0 <= i < n)%Z -> x <> a r i /\ x <> b r i.
Definition available I r n x y := unmatched I r n x /\ unmatched I r n y /\ eligible I x y.
Definition matches_available_pairs I r :=
  (0 <= steps r)%Z /\ forall n, is_step r n -> available I r n (a r n) (b r n).

(* The paper's event loop, Algorithms 1 and 2, which takes step n at time [clock n]. A hemisphere grows from x into the
   past at rate ε, and [touches] y at time u. Only pairs that touch are matched, time runs forwards, and no pair that
   touches is left waiting. Ties are broken in any way. Algorithm 2's misprinted distance is read as D. *)
Definition touches I u x y := t I y <= t I x /\ ε I * (u - t I x) = D I x y.
Definition is_execution I r clock :=
  matches_available_pairs I r /\
  (forall n, is_step r n -> touches I (clock n) (a r n) (b r n) \/ touches I (clock n) (b r n) (a r n)) /\
  (forall i n, (0 <= i <= n /\ n < steps r)%Z -> clock i <= clock n) /\
  (forall u x y, available I r 0 x y -> touches I u x y ->
     exists n, is_step r n /\ clock n <= u /\ ~ available I r (n + 1) x y).
Definition cost_of_run I r clock := sum (steps r) (fun n => pair_cost I (a r n) (b r n) (clock n)).

(* The same without a clock: each step matches an available pair that fires first, until none is left. *)
Definition is_run_by (fires : Z -> Z -> R) I r :=
  matches_available_pairs I r /\
  (forall n x y, is_step r n -> available I r n x y -> fires (a r n) (b r n) <= fires x y) /\
  (forall x y, ~ available I r (steps r) x y).
Definition tau I x y := Rmax (t I x) (t I y) + D I x y / ε I.
Definition valid_run I r := is_instance I /\ is_run_by (tau I) I r.

(* ALG_ON is what the algorithm pays, and ALG_OFF is the weight of its pairs. OPT is the least cost of a schedule. *)
Definition step_length I r n := D I (a r n) (b r n).
Definition ALG_OFF I r := sum (steps r) (step_length I r).
Definition ALG_ON I r := cost_of_run I r (fun n => tau I (a r n) (b r n)).
(* The run's pairs are those of the perfect matching A. *)
Definition makes I r A := is_perfect I A /\ forall n, is_step r n -> b r n = A (a r n).

(** * The main results *)

(* Where no instance is at hand, e stands for ε. *)
Definition exponent e := log2 ((3 + e) / 2).
Definition bound I := 2 * IZR (k I) ** exponent (ε I) - 1.

(** runs-exist: the algorithm can run on every instance, and it matches everybody if that can be done. *)
Definition runs_exist :=
  (forall I, is_instance I -> exists r, is_run_by (tau I) I r) /\
  (forall I r M, valid_run I r -> is_perfect I M -> exists A, makes I r A).

(** event-loop: the executions are exactly the valid runs, with each pair matched at its time τ. *)
Definition event_loop := forall I r clock, is_instance I ->
  (is_execution I r clock <-> is_run_by (tau I) I r /\ forall n, is_step r n -> clock n = tau I (a r n) (b r n)).

(** theorem-1: the competitive ratio, against every schedule and so against the cheapest. *)
Definition theorem_1 :=
  (forall I r clock M time, is_instance I -> ~ bipartite I -> is_execution I r clock -> is_schedule I M time ->
     cost_of_run I r clock <= (1 + 2 / ε I) * bound I * cost I M time) /\
  (forall I r M time, valid_run I r -> ~ bipartite I -> is_schedule I M time ->
     ALG_ON I r <= (1 + 2 / ε I) * bound I * cost I M time) /\
  (forall e, 0 < e -> (exponent e <= 0.59 <-> e <= 2 ** 1.59 - 3)) /\
  (forall e, 0 < e -> (exponent e < 1 <-> e < 1)).

(** theorem-2: the same for the bipartite problem. *)
Definition theorem_2 :=
  (forall I r clock M time, is_instance I -> bipartite I -> is_execution I r clock -> is_schedule I M time ->
     cost_of_run I r clock <= (1 + 2 / ε I) * bound I * cost I M time) /\
  (forall I r M time, valid_run I r -> bipartite I -> is_schedule I M time ->
     ALG_ON I r <= (1 + 2 / ε I) * bound I * cost I M time).

(** * Paths, cycles and parts of an instance *)

(* x and y are [linked] if M's edges and the first n steps lead from one to the other: every set that those edges do not
   leave holds y if it holds x. Once the run has ended, that is: x and y lie on one cycle. *)
Definition is_closed I r M n (X : Z -> Prop) :=
  (forall x, request I x -> (X (M x) <-> X x)) /\ (forall i, (0 <= i < n)%Z -> (X (a r i) <-> X (b r i))).
Definition linked I r M n x y := forall X, is_closed I r M n X -> X x -> X y.
Definition on_cycle I r M := linked I r M (steps r).
Definition ends I r M n x y := unmatched I r n x /\ unmatched I r n y /\ x <> y /\ linked I r M n x y.

(* On the path or cycle through z: the number of M's edges, their weight, and the weight of the run's edges. *)
Definition edges_around I r M n z := sum (m I) (fun x => (If linked I r M n z x then 1 else 0) / 2).
Definition weight_around I r M n z := sum (m I) (fun x => If linked I r M n z x then D I x (M x) / 2 else 0).
Definition run_around I r M n z := sum n (fun i => If linked I r M n z (a r i) then step_length I r i else 0).

(* [old] lists the 2j requests of the set X, and [new] is its inverse. They make the instance [part I j old]. *)
Definition numbers I (X : Z -> Prop) j old new :=
  (forall x, (0 <= x < 2 * j)%Z -> request I (old x) /\ X (old x) /\ new (old x) = x) /\
  (forall x, request I x -> X x -> (0 <= new x < 2 * j)%Z /\ old (new x) = x).
Definition part I j (old : Z -> Z) :=
  {| ε := ε I; bipartite := bipartite I; k := j;
     t x := t I (old x); d x y := d I (old x) (old y); side x := side I (old x) |}.
(* On the requests of X alone, M's edges are optimal and a valid run makes A's. *)
Definition stands_alone I (M A : Z -> Z) X := exists j old new, let J := part I j old in
  numbers I X j old new /\ is_instance J /\ is_optimal J (fun x => new (M (old x))) /\
  exists r, is_run_by (tau J) J r /\ makes J r (fun x => new (A (old x))).

Definition is_pair r n x y := (x = a r n /\ y = b r n) \/ (y = a r n /\ x = b r n).
Definition breaks_ties_by (priority : Z -> Z -> R) I r :=
  (forall x y, priority x y = priority y x) /\
  (forall n x y, is_step r n -> available I r n x y -> tau I x y = tau I (a r n) (b r n) ->
     is_pair r n x y \/ priority (a r n) (b r n) < priority x y).

(** * The paper's lemmas *)

(** time-metric: D is a metric on place × time. *)
Definition time_metric :=
  (forall I x y z, is_instance I -> 0 <= D I x y /\ D I x y = D I y x /\ D I x z <= D I x y + D I y z) /\
  (forall I x y, is_instance I -> (D I x y = 0 <-> d I x y = 0 /\ t I x = t I y)).

(** lemma-1: the cheapest schedule on a matching costs exactly its weight. *)
Definition lemma_1 :=
  (forall I M time, is_instance I -> is_schedule I M time -> weight I M <= cost I M time) /\
  (forall I M, is_instance I -> is_perfect I M -> exists time, is_schedule I M time /\ weight I M = cost I M time).

(** lemma-2: a match is within 1 + ε of any partner that it leaves waiting. *)
Definition lemma_2 := forall I r n x y, valid_run I r -> is_step r n -> x = a r n \/ x = b r n ->
  unmatched I r (n + 1) y -> eligible I x y -> step_length I r n <= (1 + ε I) * D I x y.

(* [walk M M' x n] is reached from x by n edges, of M and of M' in turn. *)
Definition walk (M M' : Z -> Z) x n := iterate n x (fun i y => If (i mod 2 = 0)%Z then M y else M' y).
Definition on_walk M M' x z := exists i, (0 <= i)%Z /\ walk M M' x i = z.
Definition two_matchings I M M' := is_instance I /\ is_perfect I M /\ is_perfect I M'.

(** observation-1: two perfect matchings form disjoint alternating cycles. *)
Definition observation_1 :=
  (forall I M M' x, two_matchings I M M' -> request I x -> exists j, 0 < j /\ j mod 2 = 0 /\
     (forall n, 0 <= n -> walk M M' x (n + j) = walk M M' x n) /\
     (forall i n, 0 <= i < n /\ n < j -> walk M M' x i <> walk M M' x n))%Z /\
  (forall I M M' x z, two_matchings I M M' -> request I x -> on_walk M M' x z ->
     on_walk M M' x (M z) /\ on_walk M M' x (M' z)) /\
  (forall I M M' x y z, two_matchings I M M' -> request I x -> request I y -> on_walk M M' y z ->
     (on_walk M M' x z <-> on_walk M M' x y)).

(** lemma-3: a ratio that holds on every cycle holds for the whole. *)
Definition lemma_3 :=
  (forall I r M ρ, valid_run I r -> is_perfect I M ->
     (forall z, request I z -> run_around I r M (steps r) z <= ρ * weight_around I r M (steps r) z) ->
     ALG_OFF I r <= ρ * weight I M) /\
  (forall I r M z, valid_run I r -> is_perfect I M -> request I z ->
     weight_around I r M (steps r) z = 0 -> run_around I r M (steps r) z = 0).

(** lemma-4: a cycle is an instance of its own, and under a fixed priority every rerun on it makes the same pairs. *)
Definition lemma_4 :=
  (forall I r M A z, valid_run I r -> is_optimal I M -> makes I r A -> request I z ->
     stands_alone I M A (on_cycle I r M z)) /\
  (forall I r M A z priority j old new, valid_run I r -> breaks_ties_by priority I r -> is_perfect I M ->
     makes I r A -> request I z -> numbers I (on_cycle I r M z) j old new -> let J := part I j old in
     forall r', is_run_by (tau J) J r' -> breaks_ties_by (fun x y => priority (old x) (old y)) J r' ->
     makes J r' (fun x => new (A (old x)))).

(* The run has ALG_OFF / OPT ≥ ρ. *)
Definition reaches I r M ρ := valid_run I r /\ is_optimal I M /\ 0 < weight I M /\ ρ * weight I M <= ALG_OFF I r.

(** corollary-1: what 2j requests can reach, a single cycle of at most 2j requests can, and conversely. *)
Definition corollary_1 := forall e two_sided j ρ,
  (exists I, posed_with e two_sided I /\ exists r M, k I = j /\ reaches I r M ρ) <->
  (exists I, posed_with e two_sided I /\ exists r M, (k I <= j)%Z /\ reaches I r M ρ /\
     forall x y, request I x -> request I y -> on_cycle I r M x y).

(* Here f n is the paper's f(2n). *)
Definition obeys_recurrence γ (f : Z -> R) := 2 < γ /\ f 1%Z = 1 /\
  forall n, (2 <= n)%Z -> exists i, (1 <= i < n)%Z /\ (f i <= f n \/ f i + f (n - i)%Z <= γ * f n).

(** lemma-5: the recurrence's solution, its equality at powers of two, and the convexity behind it. *)
Definition lemma_5 :=
  (forall γ f n, obeys_recurrence γ f -> (1 <= n)%Z -> (2 / γ) ** log2 (IZR n) <= f n) /\
  (forall γ f j, obeys_recurrence γ f -> (forall n i, (1 <= i < n)%Z -> γ * f n <= f i + f (n - i)%Z) -> (0 <= j)%Z ->
     f (two_to j) = (2 / γ) ** log2 (IZR (two_to j))) /\
  (forall α β u v p, 0 < α -> 0 < β -> α + β = 1 -> 0 < u -> 0 < v -> 0 <= p ->
     (α * u + β * v) ** (- p) <= α * u ** (- p) + β * v ** (- p)).

(* Equation (1); the polygon is the hull of its three vertices; a side path, once closed, is an instance of its own. *)
Definition steps_of_lemma_6 :=
  (forall I r M, valid_run I r -> is_perfect I M ->
     ALG_OFF I r <= 2 * (weight I M + sum (steps r - 1) (step_length I r)) - weight I M) /\
  (forall e α β, 0 < e -> (0 <= 1 - α - β /\ 1 - α - β <= (1 + e) * α /\ 1 - α - β <= (1 + e) * β <->
     exists p q s, 0 <= p /\ 0 <= q /\ 0 <= s /\ p + q + (3 + e) * s = 1 /\ α = p + s /\ β = q + s)) /\
  (forall I r M A n z y, valid_run I r -> is_optimal I M -> makes I r A -> is_step r n -> ends I r M n z y ->
     stands_alone I M (fun x => If x = z then y else If x = y then z else A x) (linked I r M n z)).

(** lemma-6: the bound on ALG_OFF / OPT, with the steps of the paper's proof. *)
Definition lemma_6 :=
  (forall I r M, valid_run I r -> is_perfect I M -> ~ bipartite I -> ALG_OFF I r <= bound I * weight I M) /\
  steps_of_lemma_6.

(** lemma-7: waiting costs 2/ε times the distance, pair by pair. *)
Definition lemma_7 :=
  (forall I r, valid_run I r -> ALG_ON I r = (1 + 2 / ε I) * ALG_OFF I r) /\
  (forall I x y, is_instance I -> pair_cost I x y (tau I x y) = (1 + 2 / ε I) * D I x y).

(** lemma-8: Lemma 2 for two successive pairs of the bipartite problem. *)
Definition lemma_8 := forall I r n x y, valid_run I r -> bipartite I -> is_step r n -> is_step r (n + 1) ->
  is_pair r (n + 1) x y -> same_side I (a r n) y -> same_side I (b r n) x ->
  step_length I r n <= (1 + ε I) * D I (a r n) x /\ step_length I r n <= (1 + ε I) * D I (b r n) y.

(** lemma-9: classes alternate where two paths join, and a cycle's last pair is the far ends of those paths. *)
Definition lemma_9 :=
  (forall I r M n x y, valid_run I r -> is_perfect I M -> bipartite I -> is_step r n ->
     ends I r M n (a r n) x -> ends I r M n (b r n) y -> x <> b r n ->
     same_side I (a r n) y /\ ~ same_side I (a r n) (b r n) /\ same_side I (b r n) x) /\
  (forall I r M n x y, valid_run I r -> is_perfect I M -> 0 <= n -> n = steps r - 2 ->
     on_cycle I r M (a r n) (a r (n + 1)) -> ends I r M n (a r n) x -> ends I r M n (b r n) y ->
     is_pair r (n + 1) x y)%Z.

(** lemma-10: Lemma 6 for the bipartite problem. *)
Definition lemma_10 :=
  (forall I r M, valid_run I r -> is_perfect I M -> bipartite I -> ALG_OFF I r <= bound I * weight I M) /\
  steps_of_lemma_6.

(** * The paper's lower bounds *)

(* Appendix A has 2^j blocks of two requests, all at one place. Block i comes after a gap of q times [span q (level i)],
   where [level i] is the number of times that 2 divides i. So [span q i] is the paper's b_(i+1).
   The paper has θ = 1. [inner_gaps q n] is its sum of 2^(n−i)·a_i over i = 1 … n, by Horner's rule. *)
Definition span q n := iterate n 1 (fun _ s => 2 * s + q * s).
Fixpoint twos (p : positive) : Z := match p with xO half => 1 + twos half | _ => 0 end.
Definition level i := twos (Z.to_pos i).
Definition block_start q n := sum n (fun i => 1 + q * span q (level (i + 1))).
Definition inner_gaps q n := iterate n 0 (fun i s => 2 * s + q * span q i).
Definition on_one_point I j θ q :=
  (0 <= j /\ k I = two_to j /\ forall x, side I x <-> x mod 2 = 0)%Z /\ 0 < θ <= 1 /\ (1 + ε I) * q = θ /\
  forall x y, t I x = block_start q (x / 2) + IZR (x mod 2) /\ d I x y = 0.
(* Across each inner gap, and the first request with the last. *)
Definition blue I x :=
  (If x = 0 then m I - 1 else If x = m I - 1 then 0 else If x mod 2 = 1 then x + 1 else x - 1)%Z.
Definition some_run_is_blue := forall e two_sided j θ, 0 < e -> (0 <= j)%Z -> 0 < θ <= 1 ->
  exists q I, posed_with e two_sided I /\ exists r, valid_run I r /\ on_one_point I j θ q /\ makes I r (blue I).
Definition printed_exponent e := log2 ((3 + 2 * e) / (2 + 2 * e)).

(** lemma-11: some valid run makes the blue matching, and with θ < 1 every one does. *)
Definition lemma_11 :=
  some_run_is_blue /\ (forall I r j θ q, valid_run I r -> on_one_point I j θ q -> θ < 1 -> makes I r (blue I)).

(** appendix-a: OPT, ALG_OFF and the closed forms. *)
Definition appendix_a :=
  some_run_is_blue /\
  (forall I j θ q, is_instance I -> on_one_point I j θ q -> exists M, is_optimal I M /\ weight I M = IZR (k I)) /\
  (forall I r j θ q, valid_run I r -> on_one_point I j θ q -> makes I r (blue I) ->
     ALG_OFF I r = 2 * (2 + q) ** IZR j - IZR (k I)) /\
  (forall I r j θ q, valid_run I r -> on_one_point I j θ q -> makes I r (blue I) -> θ = 1 ->
     ALG_OFF I r = (2 * IZR (k I) ** printed_exponent (ε I) - 1) * IZR (k I)) /\
  (forall q j, 0 < q -> (0 <= j)%Z -> span q j = (2 + q) ** IZR j /\ inner_gaps q j = span q j - IZR (two_to j)).

(* In Appendix B, request 4i + 2s + p arrives at time i(1 + δ) + s, at place p, for s and p in {0, 1}.
   Three rules ignore time. Rule 0 fires d/ε after the earlier arrival, and rule 1 d/ε after the later.
   Any other number is the algorithm's own rule, except that it fires at once on two requests at one place. *)
Definition on_two_points I δ := is_instance I /\ ~ bipartite I /\ (k I mod 2 = 0)%Z /\ 0 < δ /\
  forall x y, request I x -> request I y ->
    t I x = IZR (x / 4) * (1 + δ) + (If (2 <= x mod 4)%Z then 1 else 0) /\
    d I x y = (If (x mod 2 = 1 <-> y mod 2 = 1)%Z then 0 else 2 + δ).
Definition blind (rule : Z) I x y := let later := Rmax (t I x) (t I y) in
  If rule = 0%Z then Rmax later (later - Rabs (t I x - t I y) + d I x y / ε I)
  else If rule = 1%Z then later + d I x y / ε I
  else If d I x y = 0 then later else tau I x y.
Definition blind_cost rule I r := cost_of_run I r (fun n => blind rule I (a r n) (b r n)).

(** appendix-b: each of those rules pays m/2, which at δ = 1/m is m/9 times what some schedule pays. *)
Definition appendix_b :=
  (forall e two_sided δ j rule, 0 < e -> 0 < δ -> (1 <= j)%Z -> ~ two_sided -> exists I, posed_with e two_sided I /\
     exists r, on_two_points I δ /\ m I = (4 * j)%Z /\ is_run_by (blind rule I) I r) /\
  (forall I r δ rule, on_two_points I δ -> ε I < 2 + δ -> is_run_by (blind rule I) I r ->
     blind_cost rule I r = IZR (k I)) /\
  (forall I δ, on_two_points I δ -> exists M time, is_schedule I M time /\ cost I M time = 4 + IZR (k I) * δ) /\
  (forall I r δ rule, on_two_points I δ -> ε I < 2 + δ -> is_run_by (blind rule I) I r -> IZR (m I) * δ = 1 ->
     exists M time, is_schedule I M time /\ IZR (m I) * cost I M time = 9 * blind_cost rule I r).

(** * Beyond the paper *)

(** ledger: at each moment, alternating paths pair off the unmatched requests, and M has its share of each path. *)
Definition ledger :=
  (forall I r M n x, valid_run I r -> is_perfect I M -> (0 <= n <= steps r)%Z -> unmatched I r n x ->
     exists y, forall z, ends I r M n x z <-> z = y) /\
  (forall I r M n x y, valid_run I r -> is_perfect I M -> (0 <= n <= steps r)%Z -> ends I r M n x y ->
     let length := weight_around I r M n x + run_around I r M n x in
     eligible I x y /\ D I x y <= length <= edges_around I r M n x ** exponent (ε I) * weight_around I r M n x).

Definition is_sharper_exponent e c := 0 < c /\ 1 + (1 + e) ** (1 / (1 + c)) = (3 + 2 * e) ** (1 / (1 + c)).
Definition sharper_bound I c := (1 + ε I) * (2 * IZR (k I) ** c - 1).

(** sharper-exponent: at every ε the ratio grows with a smaller exponent than the paper's. *)
Definition sharper_exponent :=
  (forall I r M c, valid_run I r -> is_perfect I M -> is_sharper_exponent (ε I) c ->
     ALG_OFF I r <= sharper_bound I c * weight I M) /\
  (forall I r M time c, valid_run I r -> is_schedule I M time -> is_sharper_exponent (ε I) c ->
     ALG_ON I r <= (1 + 2 / ε I) * sharper_bound I c * cost I M time) /\
  (forall e, 0 < e -> exists c, is_sharper_exponent e c) /\
  (forall e c, 0 < e -> is_sharper_exponent e c -> c < exponent e /\ (e < 3 -> c < 1)).

Definition simultaneous I := forall x, request I x -> t I x = t I 0.

(** greedy-lower-bound: on simultaneous requests the algorithm is greedy, and does worse than in Appendix A. *)
Definition greedy_lower_bound :=
  (forall e two_sided j, 0 < e -> (0 <= j)%Z -> exists I, posed_with e two_sided I /\ exists r M,
     valid_run I r /\ is_optimal I M /\ k I = two_to j /\ simultaneous I /\
     weight I M = IZR (k I) /\ ALG_OFF I r = (2 * IZR (k I) ** log2 (3 / 2) - 1) * IZR (k I)) /\
  (forall I r n x y, valid_run I r -> simultaneous I -> is_step r n -> available I r n x y ->
     d I (a r n) (b r n) <= d I x y) /\
  (forall e, 0 < e -> printed_exponent e < log2 (3 / 2)).

Definition worst_of_four e := Rmax ((4 + 3 * e) / (2 + e)) (1 + e).

(** four-requests: the exact worst ALG_OFF / OPT on four requests. *)
Definition four_requests :=
  (forall I r M, valid_run I r -> is_perfect I M -> m I = 4%Z -> ALG_OFF I r <= worst_of_four (ε I) * weight I M) /\
  (forall e two_sided, 0 < e -> exists I, posed_with e two_sided I /\
     exists r M, m I = 4%Z /\ reaches I r M (worst_of_four e)).

(* ALG_OFF / OPT grows at most like C·k^c, or at least like that: some instance of at most 2j requests reaches C·j^c. *)
Definition grows_at_most e C c := forall I, ε I = e -> forall r M, valid_run I r -> is_perfect I M ->
  ALG_OFF I r <= C * IZR (k I) ** c * weight I M.
Definition grows_at_least e C c := forall two_sided j, (1 <= j)%Z -> exists I, posed_with e two_sided I /\ exists r M,
  valid_run I r /\ is_perfect I M /\ (k I <= j)%Z /\ 0 < ALG_OFF I r /\ C * IZR j ** c * weight I M <= ALG_OFF I r.

(** norm-upper-bound: at ε = 1 the worst ratio grows with an exponent of at most 0.6259, where the paper has 1. *)
Definition norm_upper_bound := grows_at_most 1 6.62 0.6259.

(** lopsided-lower-bound: at ε = 1 it grows with an exponent of at least 0.625. *)
Definition lopsided_lower_bound := grows_at_least 1 0.574 0.625.

(** superlinear-lower-bound: at ε = 100 it grows faster than the number of requests. *)
Definition superlinear_lower_bound := grows_at_least 100 0.0231 1.1515.
