(** The Taylor models of a claim's gaps on a box. The rest of the checker needs only this file.

    Nodes are computed when first asked for, since a step needs few of the gaps. *)

From Coq Require Import Arith PArith Reals Lra Floats List.
From Tricover.checker Require Import Term Enclosure Constant.
From Tricover.checker Require Import ModelScheme ModelBuild ModelRange ModelAlgebraic ModelFunction.
From Tricover.checker Require Export ModelFloat ModelForm Model ModelSign.
Import ListNotations.
Local Open Scope R_scope.

(** * The variables *)

(** Variable v runs along axis v - 1 of the cube. *)
Definition box_inputs (sides : positive -> I.type) v := along_axis (pred (Pos.to_nat v)) (sides v).

Theorem box_inputs_fit sides x : within sides x -> exists t, forall v, fits t (box_inputs sides v) (x v).
Proof.
  intros H. exists (Build_cube _ (fun axis => scaled_unit (sides (Pos.of_succ_nat axis)) (x (Pos.of_succ_nat axis)))).
  intros v. apply along_axis_fits; [apply H|]. cbn [coordinate].
  destruct (Pos2Nat.is_succ v) as [n E]. rewrite E. cbn [pred]. now rewrite (SuccNat2Pos.inv _ _ E).
Qed.

(** * One node *)

Definition constant_model c := around (enclose_constant c).

Fixpoint paired (ms : list model) := match ms with a :: b :: ms => (a, b) :: paired ms | _ => [] end.

Definition call order op a :=
  match op with Sqrt => root order a | Abs => absolute order a | _ => expanded order op a end.

Definition operate order inputs op ms :=
  if forallb usable ms then
    match op, ms with
    | Constant c, [] => constant_model c
    | Input v, [] => inputs v
    | Products, _ => if Nat.even (length ms) then products order (paired ms) else unknown
    | Quotient, [a; b] => quotient order a b
    | Arctangent, [a; b] => arctangent order a b
    | Call op, [a] => call order op a
    | _, _ => unknown
    end
  else unknown.

(** * Many nodes *)

Inductive slot := Known (m : model) | Pending (n : node).
Definition store := Map.t slot.

Fixpoint demand_all (demand : store -> positive -> store * model) s rs :=
  match rs with
  | [] => (s, [])
  | r :: rs => let (s, m) := demand s r in let (s, ms) := demand_all demand s rs in (s, m :: ms)
  end.

Fixpoint demand order inputs depth (s : store) r : store * model :=
  match Map.find r s, depth with
  | Some (Known m), _ => (s, m)
  | Some (Pending (op, rs)), S depth =>
    let (s, ms) := demand_all (demand order inputs depth) s rs in
    let m := operate order inputs op ms in
    (Map.add r (Known m) s, m)
  | _, _ => (s, unknown)
  end.

(** The constants are known from the start. *)
Record scheme := { initial : store; depth : nat; registers : list positive }.

Definition first_slot (n : node) := match n with (Constant c, []) => Known (constant_model c) | _ => Pending n end.

Definition scheme_of gaps :=
  match build_scheme gaps with
  | Some (nodes, rs) => {| initial := Map.map first_slot nodes; depth := Map.cardinal nodes; registers := rs |}
  | None => {| initial := Map.empty _; depth := 0; registers := [] |}
  end.

Fixpoint demand_gaps (sch : scheme) order inputs s gs :=
  match gs with
  | [] => []
  | g :: gs =>
    match nth_error (registers sch) (pred (Pos.to_nat g)) with
    | Some r => let (s, m) := demand order inputs (depth sch) s r in m :: demand_gaps sch order inputs s gs
    | None => unknown :: demand_gaps sch order inputs s gs
    end
  end.

(** The models of the gaps with the numbers [gs]. *)
Definition gap_models sch order inputs gs := demand_gaps sch order inputs (initial sch) gs.

Section Correct.

Variables (t : cube) (x : point) (order : nat) (inputs : positive -> model).
Hypothesis inputs_fit : forall v, fits t (inputs v) (x v).

Definition describes m u := fits t m (value u x) /\ (usable m = true -> defined u x).

Lemma unknown_describes u : describes unknown u.
Proof. split; [apply unknown_fits|discriminate]. Qed.

Lemma constant_describes c : describes (constant_model c) c.
Proof.
  destruct (encloses_constant (fun _ => I.nai) c x) as [Member Defined]; [easy|].
  split; [now apply around_fits|now intros F%around_real%Defined].
Qed.

Lemma describes_refined m u u' : describes m u -> refines x u u' -> describes m u'.
Proof.
  intros [[Measured Fits] Defined] H. split; [|now intros F%Defined%H].
  split; [easy|]. intros F. destruct (H (Defined F)) as [_ <-]. now apply Fits.
Qed.

Let vouches m u := fits t m (value u x) /\ defined u x.

Lemma paired_fit : forall ms us, Forall2 vouches ms us -> Nat.even (length ms) = true ->
  pairs_fit t (paired ms) (value (products_term us) x) /\ defined (products_term us) x.
Proof.
  fix IH 3. intros _ _ [|a u ms us [] [|b v ms' us' [] Rest]] Even; [|easy|].
  - simpl. rewrite Q2R_integer. now split; [constructor|].
  - destruct (IH _ _ Rest Even). split; [now constructor|easy].
Qed.

Lemma call_describes op a u : vouches a u -> describes (call order op a) (Unary op u).
Proof.
  intros [Fits Defined].
  assert (General : describes (expanded order op a) (Unary op u)).
  { split; [now apply expanded_fits|]. split; [easy|now apply (expanded_domain t order op a)]. }
  destruct op; try exact General; (split; [|easy]); [now apply root_fits|now apply absolute_fits].
Qed.

Lemma operate_describes op ms us :
  Forall2 describes ms us -> describes (operate order inputs op ms) (operation_term op us).
Proof.
  intros H. unfold operate. destruct (forallb usable ms) eqn:Usable; [|apply unknown_describes].
  assert (Operands : Forall2 vouches ms us).
  { induction H as [|m u ms us []]; constructor; apply andb_prop in Usable as []; [split|]; auto. }
  clear H Usable. destruct op.
  3: { destruct (Nat.even _) eqn:Even; [|apply unknown_describes]. destruct (paired_fit _ _ Operands Even).
       split; [now apply products_fit|easy]. }
  all: destruct Operands as [|a u ms us [Fa Da] [|b w ms' us' [Fb Db] []]]; try apply unknown_describes.
  - apply constant_describes.
  - split; [apply inputs_fit|easy].
  - split; [now apply quotient_fits|]. now intros Divisor%(quotient_divisor _ _ _ _ _ Fb).
  - destruct (arctangent_correct _ order _ _ _ _ Fa Fb) as [Fits Divisor]. split; [easy|]. now intros F%Divisor.
  - now apply call_describes.
Qed.

Section Stores.

Variable read : reading.

Definition sound (s : store) :=
  forall r, match Map.find r s with
            | Some (Known m) => describes m (read r)
            | Some (Pending n) => agrees read r n
            | None => True
            end.

Definition answers (demand : store -> positive -> store * model) :=
  forall s r, sound s -> sound (fst (demand s r)) /\ describes (snd (demand s r)) (read r).

Lemma demand_all_correct demand rs : answers demand -> forall s, sound s ->
  sound (fst (demand_all demand s rs)) /\ Forall2 describes (snd (demand_all demand s rs)) (map read rs).
Proof.
  intros H. induction rs as [|r rs IH]; intros s Sound; cbn [demand_all]; [now split; [|constructor]|].
  apply (H s r) in Sound. destruct (demand s r) as [s' m], Sound as [Sound%IH Head]. cbn [fst] in Sound.
  destruct (demand_all demand s' rs), Sound. now split; [|constructor].
Qed.

Lemma demand_answers n : answers (demand order inputs n).
Proof.
  induction n as [|n IH]; intros s r Sound; assert (Here := Sound r); cbn [demand];
    destruct (Map.find r s) as [[m|[op rs]]|]; auto using unknown_describes.
  apply (demand_all_correct _ rs IH) in Sound. destruct (demand_all _ s rs) as [s' ms], Sound as [Sound Operands].
  apply (operate_describes op) in Operands. red in Here. cbn [fst snd] in *. rewrite <- Here in Operands.
  split; [|easy]. intros r'. destruct (Pos.eq_dec r' r) as [->|]; [now rewrite Map.gss|].
  rewrite Map.gso by easy. apply Sound.
Qed.

Lemma initial_sound nodes : reads read nodes -> sound (Map.map first_slot nodes).
Proof.
  intros H r. unfold Map.map. rewrite Map.gmapi. specialize (H r).
  destruct (Map.find r nodes) as [n|]; [specialize (H n eq_refl)|easy].
  destruct n as [[] []]; try exact H. rewrite H. apply constant_describes.
Qed.

Lemma demand_gaps_correct sch gaps gs :
  (forall n r, nth_error (registers sch) n = Some r -> refines x (read r) (nth n gaps zero)) ->
  forall s, sound s -> Forall2 (fun g m => describes m (entry g gaps zero)) gs (demand_gaps sch order inputs s gs).
Proof.
  intros Registers. induction gs as [|g gs IH]; intros s Sound; [constructor|]. cbn [demand_gaps].
  destruct (nth_error _ _) as [r|] eqn:Found; [|auto using unknown_describes].
  apply (demand_answers (depth sch) s r) in Sound. destruct (demand _ _ _ s r), Sound.
  constructor; [eapply describes_refined|]; eauto.
Qed.

End Stores.

Theorem gap_models_fit gaps gs :
  Forall2 (fun g m => describes m (entry g gaps zero)) gs (gap_models (scheme_of gaps) order inputs gs).
Proof.
  unfold scheme_of. destruct (build_scheme gaps) as [[nodes rs]|] eqn:Built.
  - apply build_scheme_correct in Built as (read & Reads & Stand).
    apply (demand_gaps_correct read); [|now apply initial_sound]. cbn [registers].
    specialize (Stand x). induction Stand as [|r gap rs gaps Head _ IH]; intros [|n] s; try easy;
      [now intros [= <-]|apply IH].
  - apply (demand_gaps_correct Var); [now intros []|]. intros r. cbn [initial]. now rewrite Map.gempty.
Qed.

End Correct.
