(** Boxes. Their ends are exact: constant terms, or [None] for no end. *)

From Coq Require Import PArith Reals Lra.
From Tricover.checker Require Import Term Enclosure.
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
