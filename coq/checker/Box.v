(** Boxes. Their ends are exact: constant terms, or [None] for no end. *)

From Coq Require Import PArith Reals Lra List.
From Tricover.checker Require Import Term Enclosure MeanValue.
Local Open Scope R_scope.

Inductive direction := Lower | Upper.

Definition side := direction -> option term.
Definition box := positive -> side.

Definition everywhere : box := fun _ _ => None.

Definition bounds d t r := match d with Lower => constant t <= r | Upper => r <= constant t end.
Definition on_side (s : side) r := forall d t, s d = Some t -> bounds d t r.
Definition inside (b : box) (x : point) := forall v, on_side (b v) (x v).

Definition with_end (b : box) v d t : box :=
  let kept := b v (match d with Lower => Upper | Upper => Lower end) in
  update b v (fun d' => match d, d' with Lower, Lower | Upper, Upper => Some t | _, _ => kept end).

Definition face (b : box) v t : box := update b v (fun _ => Some t).

Lemma inside_update b x v s r : inside b x -> on_side s r -> inside (update b v s) (update x v r).
Proof. intros H Side w. unfold update. now destruct (Pos.eqb w v). Qed.

Lemma inside_with_end b x v d t : inside b x -> bounds d t (x v) -> inside (with_end b v d t) x.
Proof.
  intros H Bound w. unfold with_end, update. destruct (Pos.eqb_spec w v) as [->|]; [|easy].
  destruct d; intros [] u; try apply H; now intros [= <-].
Qed.

Lemma update_same {A} (x : positive -> A) v a : update x v a v = a.
Proof. unfold update. now rewrite Pos.eqb_refl. Qed.

Lemma update_other {A} (x : positive -> A) v a w : w <> v -> update x v a w = x w.
Proof. unfold update. now intros ->%Pos.eqb_neq. Qed.

Lemma update_twice (x : point) v r s w : update (update x v r) v s w = update x v s w.
Proof. unfold update. now destruct (Pos.eqb w v). Qed.

Lemma inside_moved b x v r : inside b x -> on_side (b v) r -> inside b (update x v r).
Proof. intros H Side w. unfold update. now destruct (Pos.eqb_spec w v) as [->|]. Qed.

Lemma between_on_side s a b c : on_side s a -> on_side s b -> between a b c -> on_side s c.
Proof. intros A B Between d t E. specialize (A d t E). specialize (B d t E). destruct d, Between; simpl in *; lra. Qed.

Lemma end_on_side b x v d e : inside b x -> b v d = Some e -> on_side (b v) (constant e).
Proof.
  intros H End d' t Other. assert (Bound := H _ _ _ End). assert (Bound' := H _ _ _ Other).
  destruct d, d'; try (rewrite End in Other; injection Other as <-); simpl in *; lra.
Qed.

Lemma inside_face b x v e : inside b x -> inside (face b v e) (update x v (constant e)).
Proof. intros H. apply inside_update; [easy|]. intros [] u [= <-]; simpl; lra. Qed.

Definition is_fixed (b : box) v :=
  match b v Lower, b v Upper with Some lo, Some hi => term_eqb lo hi | _, _ => false end.

(** A pattern fixes some variables at an end of their sides. *)
Definition pattern := list (positive * direction).

Fixpoint faces (b : box) (p : pattern) :=
  match p with
  | nil => b
  | (v, d) :: rest => match b v d with Some e => face (faces b rest) v e | None => faces b rest end
  end.

(** [f], with some of its values computed in advance. *)
Definition tabulate {A} vs (f : positive -> A) := fold_right (fun v table => update table v (f v)) f vs.

Lemma tabulate_eq {A} vs (f : positive -> A) v : tabulate vs f v = f v.
Proof. induction vs as [|w vs IH]; [easy|]. simpl. unfold update at 1. now destruct (Pos.eqb_spec v w) as [->|]. Qed.

Definition enclose_end (s : side) d :=
  match s d with
  | Some t => (match d with Lower => I.upper_extent | Upper => I.lower_extent end) (enclose t (fun _ => I.zero))
  | None => I.whole
  end.

Definition hull (b : box) v := I.meet (enclose_end (b v) Lower) (enclose_end (b v) Upper).

Lemma hull_correct b x : inside b x -> within (hull b) x.
Proof.
  intros H v. enough (End : forall d, member (x v) (enclose_end (b v) d)) by (apply I.meet_correct; apply End).
  intros d. unfold enclose_end. destruct (b v d) as [t|] eqn:E; [|apply I.whole_correct]. apply H in E.
  assert (Enclosed := enclose_value t (fun _ => I.zero) _ (fun _ => member_zero)).
  destruct d; [eapply I.upper_extent_correct|eapply I.lower_extent_correct]; eassumption.
Qed.
