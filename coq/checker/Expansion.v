(** Expands the expressions of a statement to polynomials, and finds its truth from the relations among them. *)

From Coq Require Import Arith Bool PArith NArith ZArith QArith Qreals Reals Lra Lia List ClassicalDedekindReals.
From Tricover.checker Require Import Vocabulary Term Syntax Sparse Relation.
Import ListNotations.
Local Open Scope R_scope.

Inductive operation := Coordinate (v : positive) | Inverse | NthRoot (n : nat) | Magnitude | Greater | Lesser.

Definition operation_eqb o o' :=
  match o, o' with
  | Coordinate v, Coordinate w => Pos.eqb v w
  | NthRoot n, NthRoot m => Nat.eqb n m
  | Inverse, Inverse | Magnitude, Magnitude | Greater, Greater | Lesser, Lesser => true
  | _, _ => false
  end.

Lemma operation_eqb_eq o o' : operation_eqb o o' = true -> o = o'.
Proof. destruct o, o'; try easy; intros H; f_equal; [now apply Pos.eqb_eq|now apply Nat.eqb_eq]. Qed.

Definition gives (x : point) o a b y :=
  match o with
  | Coordinate v => y = x v
  | Inverse => y = / a
  | NthRoot n => 0 <= y /\ y ^ n = a
  | Magnitude => y = Rabs a
  | Greater => y = Rmax a b
  | Lesser => y = Rmin a b
  end.

(** An operation, its operands and its value. *)
Record opened := Opened { kind : operation; operand : poly; other_operand : poly; result : poly }.

Definition is_right x xs e := gives x (kind e) (poly_at xs (operand e)) (poly_at xs (other_operand e)) (poly_at xs (result e)).

Definition look_up table o a b :=
  option_map result (find (fun e => operation_eqb (kind e) o && same (operand e) a && same (other_operand e) b) table).

Definition bind {A B} (a : option A) (f : A -> option B) := match a with Some a => f a | None => None end.
Definition either {A} (a b : option A) := match a with Some _ => a | None => b end.

Definition as_number (p : poly) := match p with [] => Some 0%Q | [([], c)] => Some c | _ => None end.

Lemma as_number_at xs p c : as_number p = Some c -> poly_at xs p = Q2R c.
Proof. destruct p as [|[[|] ] [|]]; intros [= <-]; simpl; rewrite ?Q2R_whole; ring. Qed.

Section Case.

Variables (table : list opened) (rs : list Relation.relation).

Definition inverse_of a :=
  match as_number a with
  | Some c => if Qeq_bool c 0 then None else Some (fixed (/ c))
  | None => look_up table Inverse a []
  end.

Definition power_of a (exponent : Q) :=
  match exponent with
  | Zneg m # 1 => inverse_of (raised a (Pos.to_nat m))
  | Z0 # 1 => Some (fixed 1)
  | Zpos m # 1 => Some (raised a (Pos.to_nat m))
  | Zpos m # n => option_map (fun y => raised y (Pos.to_nat m)) (look_up table (NthRoot (Pos.to_nat n)) a [])
  | _ => None
  end.

Definition call1 op a :=
  match op with
  | Neg => Some (opposite a)
  | Inv => inverse_of a
  | Sqrt => look_up table (NthRoot 2) a []
  | Abs => look_up table Magnitude a []
  | _ => None
  end.

Definition call2 op a b :=
  match op with
  | Add => Some (plus a b)
  | Sub => Some (minus a b)
  | Mul => Some (times a b)
  | Min => either (look_up table Lesser a b) (look_up table Lesser b a)
  | Max => either (look_up table Greater a b) (look_up table Greater b a)
  end.

Definition compare r a b :=
  let below strictly := states strictly (minus b a) rs in
  let above strictly := states strictly (minus a b) rs in
  let verdict (yes no : bool) := if yes then Some true else if no then Some false else None in
  match r with
  | Less => verdict (below true) (above false)
  | AtMost => verdict (below false) (above true)
  | AtLeast => verdict (above false) (below true)
  | Equal => verdict (below false && above false) (below true || above true)
  end.

Definition or_else p q :=
  match p, q with Some true, _ | _, Some true => Some true | Some false, Some false => Some false | _, _ => None end.
Definition deny := option_map negb.

Fixpoint expand e : option poly :=
  match e with
  | Integer n => Some (fixed (n # 1))
  | Decimal q => Some (fixed q)
  | Named v => look_up table (Coordinate v) [] []
  | Call1 op a => bind (expand a) (call1 op)
  | Call2 op a b => bind (expand a) (fun a => bind (expand b) (call2 op a))
  | Quotient a b => bind (expand a) (fun a => option_map (times a) (bind (expand b) inverse_of))
  | Natural a n => option_map (fun a => raised a n) (expand a)
  | Power a b => bind (expand a) (fun a => bind (bind (expand b) as_number) (power_of a))
  | Choice p a b => bind (truth p) (fun holds => if holds then expand a else expand b)
  | _ => None
  end
with truth p : option bool :=
  match p with
  | Compare r a b => bind (expand a) (fun a => bind (expand b) (compare r a))
  | Not p => deny (truth p)
  | Conjunction p q => deny (or_else (deny (truth p)) (deny (truth q)))
  | Disjunction p q => or_else (truth p) (truth q)
  | Implication p q => or_else (deny (truth p)) (truth q)
  end.

Variables (x : point) (xs : numbers).
Hypothesis table_right : Forall (is_right x xs) table.
Hypothesis relations_true : Forall (is_true xs) rs.

Notation worth := (poly_at xs).

Lemma look_up_correct o a b y : look_up table o a b = Some y -> gives x o (worth a) (worth b) (worth y).
Proof.
  unfold look_up. destruct (find _ _) as [e|] eqn:E; [|easy]. intros [= <-].
  apply find_some in E as [Among [[<-%operation_eqb_eq A]%andb_prop B]%andb_prop].
  rewrite <- (same_at _ _ A), <- (same_at _ _ B). exact (proj1 (Forall_forall _ _) table_right _ Among).
Qed.

Lemma inverse_of_correct a y : inverse_of a = Some y -> worth y = / (worth a).
Proof.
  unfold inverse_of. destruct (as_number a) as [c|] eqn:E; [|apply look_up_correct].
  destruct (Qeq_bool c 0) eqn:Zero; [easy|]. intros [= <-].
  rewrite fixed_at, (as_number_at _ _ _ E). now apply Q2R_inv, Qeq_bool_neq.
Qed.

Lemma ite_cases (P : Prop) a b : P /\ ite P a b = a \/ ~ P /\ ite P a b = b.
Proof. unfold ite. destruct (sig_not_dec P), (Classical_Prop.classic P); tauto. Qed.

Lemma power_whole r n : power r (IZR n) = powerRZ r n.
Proof.
  assert (Whole : Int_part (IZR n) = n) by (unfold Int_part; rewrite <- (tech_up _ (n + 1)); [ring|rewrite plus_IZR; lra..]).
  unfold power. rewrite Whole. now edestruct (ite_cases (IZR n = IZR n)) as [[_ ->]|[]].
Qed.

Lemma power_of_root y m n : 0 <= y -> power (y ^ Pos.to_nat n) (Q2R (Zpos m # n)) = y ^ Pos.to_nat m.
Proof.
  assert (Exponent := of_number_correct (Zpos m # n)). simpl in Exponent. set (q := Q2R _) in *.
  assert (M := Pos2Nat.is_pos m). assert (N := Pos2Nat.is_pos n). unfold power.
  intros [Positive| <-]; edestruct (ite_cases (q = IZR (Int_part q))) as [[Whole ->]|[_ ->]].
  1: rewrite powerRZ_Rpower, <- Whole by now apply pow_lt.
  2: edestruct (ite_cases (0 < y ^ Pos.to_nat n)) as [[_ ->]|[[] _]]; [|now apply pow_lt].
  1,2: rewrite <- !Rpower_pow, Rpower_mult, !INR_IZR_INZ, !positive_nat_Z by easy; f_equal; unfold q, Q2R; simpl; field;
    now apply not_0_IZR.
  all: rewrite !pow_i by easy.
  - rewrite Whole in Exponent. apply lt_IZR in Exponent. destruct (Int_part q); try easy. apply pow_i, Pos2Nat.is_pos.
  - edestruct (ite_cases (0 < 0)) as [[? _]|[_ ->]]; lra.
Qed.

Lemma power_of_correct a q y : power_of a q = Some y -> worth y = power (worth a) (Q2R q).
Proof.
  assert (Root : forall m n, option_map (fun y => raised y (Pos.to_nat m)) (look_up table (NthRoot (Pos.to_nat n)) a []) = Some y ->
    worth y = power (worth a) (Q2R (Zpos m # n))).
  { intros m n. destruct (look_up _ _ _ _) eqn:E; [|easy]. intros [= <-]. apply look_up_correct in E as [? <-].
    now rewrite raised_at, power_of_root. }
  destruct q as [[|m|m] []]; try easy; try apply Root; rewrite Q2R_whole, power_whole; cbn [power_of powerRZ].
  - intros [= <-]. now rewrite fixed_at, Q2R_whole.
  - intros [= <-]. apply raised_at.
  - intros ->%inverse_of_correct. now rewrite raised_at.
Qed.

Lemma call1_correct op a y : call1 op a = Some y -> worth y = unary_value op (worth a).
Proof.
  destruct op; try easy; cbn [call1 unary_value].
  - intros [= <-]. apply opposite_at.
  - apply inverse_of_correct.
  - intros [? <-]%look_up_correct. now rewrite sqrt_pow2.
  - apply look_up_correct.
Qed.

Lemma call2_correct op a b y : call2 op a b = Some y -> worth y = binary_value op (worth a) (worth b).
Proof.
  destruct op; cbn [call2 binary_value]; try (intros [= <-]; auto using plus_at, minus_at, times_at);
    (destruct (look_up _ _ a b) eqn:E; [intros [= <-]; apply (look_up_correct _ _ _ _ E)|intros H%look_up_correct]).
  - now rewrite Rmin_comm.
  - now rewrite Rmax_comm.
Qed.

Definition tells (verdict : option bool) (P : Prop) := match verdict with Some true => P | Some false => ~ P | None => True end.

Lemma compare_correct r a b : tells (compare r a b) (related r (worth a) (worth b)).
Proof.
  assert (Fact := fun strictly p q => states_correct xs rs strictly (minus p q) relations_true).
  generalize (Fact true a b), (Fact false a b), (Fact true b a), (Fact false b a). rewrite !minus_at. unfold compare.
  destruct (states true (minus a b) rs), (states false (minus a b) rs), (states true (minus b a) rs), (states false (minus b a) rs);
    intros A B C D; try specialize (A eq_refl); try specialize (B eq_refl); try specialize (C eq_refl); try specialize (D eq_refl);
    destruct r; simpl; try easy; lra.
Qed.

Theorem expansion_correct :
  (forall e p, expand e = Some p -> worth p = number e x) /\ (forall p, tells (truth p) (meaning p x)).
Proof.
  apply syntax_induction; cbn [expand truth number meaning]; try easy.
  - intros n p [= <-]. now rewrite fixed_at, Q2R_whole.
  - intros q p [= <-]. apply fixed_at.
  - intros v p. apply look_up_correct.
  - intros op a A p. destruct (expand a); [|easy]. rewrite <- (A _ eq_refl). apply call1_correct.
  - intros op a A b B p. destruct (expand a), (expand b); try easy. rewrite <- (A _ eq_refl), <- (B _ eq_refl). apply call2_correct.
  - intros a A b B p. destruct (expand a), (expand b); try easy. cbn [bind]. destruct (inverse_of _) eqn:E; [|easy].
    intros [= <-]. now rewrite times_at, (inverse_of_correct _ _ E), A, B.
  - intros a A n p. destruct (expand a); [|easy]. intros [= <-]. now rewrite raised_at, A.
  - intros a A b B p. destruct (expand a), (expand b); try easy. cbn [bind]. destruct (as_number _) eqn:E; [|easy].
    rewrite <- (A _ eq_refl), <- (B _ eq_refl), (as_number_at _ _ _ E). apply power_of_correct.
  - intros c C a A b B p. edestruct (ite_cases (meaning c x)) as [[? ->]|[? ->]]; destruct (truth c) as [[]|]; simpl in *; auto; easy.
  - intros r a A b B. destruct (expand a), (expand b); try easy. rewrite <- (A _ eq_refl), <- (B _ eq_refl). apply compare_correct.
  - intros p. destruct (truth p) as [[]|]; simpl; tauto.
  - intros p P q. destruct (truth p) as [[]|], (truth q) as [[]|]; simpl in *; tauto.
  - intros p P q. destruct (truth p) as [[]|], (truth q) as [[]|]; simpl in *; tauto.
  - intros p P q. destruct (truth p) as [[]|], (truth q) as [[]|]; simpl in *; tauto.
Qed.

End Case.
