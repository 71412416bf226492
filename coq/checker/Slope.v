(** What the language's [diff] needs: derivatives of a function that equals a term only where other terms are defined. *)

From Coq Require Import PArith Reals List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Tricover.checker Require Import Term Derivative.
Import ListNotations.
Local Open Scope R_scope.

(** Puts [a] for the variable. It simplifies nothing, and so hides no part that is undefined. *)
Fixpoint instantiate v a t :=
  match t with
  | Var w => if Pos.eqb w v then a else t
  | Unary op b => Unary op (instantiate v a b)
  | Binary op b c => Binary op (instantiate v a b) (instantiate v a c)
  | _ => t
  end.

Lemma instantiate_value v a t x : value (instantiate v a t) x = value t (update x v (value a x)).
Proof. induction t as [| |w| |]; simpl; try congruence. unfold update. now destruct (Pos.eqb w v). Qed.

Lemma instantiate_defined v a t x : defined (instantiate v a t) x -> defined t (update x v (value a x)).
Proof. induction t; simpl; rewrite ?instantiate_value; tauto. Qed.

Lemma smooth_operand v op a x : smooth v (Unary op a) x -> smooth v a x.
Proof.
  unfold smooth, derivative. simpl. intros [[Da Domain] Defined]. split; [easy|].
  destruct (slope v a); [now apply (chain_correct op a)|easy].
Qed.

Lemma smooth_operands v op a b x : smooth v (Binary op a b) x -> smooth v a x /\ smooth v b x.
Proof.
  unfold smooth, derivative. simpl. intros [[Da Db] Defined].
  destruct op, (slope v a), (slope v b); try (now apply nowhere_defined in Defined);
    simpl in *; rewrite ?times_defined in Defined; tauto.
Qed.

Lemma defined_nearby v t x s : smooth v t (update x v s) -> locally s (fun r => defined t (update x v r)).
Proof.
  induction t as [| | |op a IH|op a IHa b IHb]; try (intros _; now apply filter_forall).
  - intros Smooth. assert (Operand := smooth_operand _ _ _ _ Smooth). destruct Smooth as [[_ Domain] _].
    apply filter_and; [auto|].
    apply (ex_derive_continuous (along a x v) s (ex_intro _ _ (derivative_correct _ _ _ _ Operand)) (domain op)).
    destruct op; try now apply filter_forall.
    + now apply open_neq.
    + now apply open_gt.
    + now apply open_gt.
  - intros [Ha Hb]%smooth_operands. apply filter_and; auto.
Qed.

Definition all_defined ts x := List.Forall (fun t => defined t x) ts.

Definition slope_needs v a f needs := map (instantiate v a) ((f :: needs) ++ map (derivative v) (f :: needs)).

Theorem slope_correct (g : point -> R) f needs v a x :
  (forall y, all_defined needs y -> g y = value f y) -> all_defined (slope_needs v a f needs) x ->
  Derive (fun s => g (update x v s)) (value a x) = value (instantiate v a (derivative v f)) x.
Proof.
  intros Agree Defined.
  assert (Smooth : forall t, In t (f :: needs) -> smooth v t (update x v (value a x))).
  { intros t Among. split; apply instantiate_defined, (proj1 (Forall_forall _ _) Defined), in_map, in_or_app;
      auto using in_map. }
  assert (Nearby : locally (value a x) (fun s => all_defined needs (update x v s))).
  { clear Agree Defined. induction needs as [|t needs IH]; [apply filter_forall; constructor|].
    eapply filter_imp; [|apply filter_and; [apply (defined_nearby v t)|apply IH]].
    - intros s [Head Tail]. constructor; eassumption.
    - apply Smooth. simpl. tauto.
    - intros u Among. apply Smooth. simpl in *. tauto. }
  rewrite instantiate_value, (Derive_ext_loc _ (along f x v)).
  - apply is_derive_unique, derivative_correct, Smooth. now left.
  - revert Nearby. apply filter_imp. intros s. apply Agree.
Qed.
