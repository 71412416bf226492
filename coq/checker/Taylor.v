(** The mean-value form and the second-order form.

    A form is itself a term, so that one program encloses all its coefficients.
    Its variable [v~0~0] ranges over side [v] of the box, and [v~1] is that side's midpoint.
    Its variable [i~1~0] stands for part [i]: a subterm that has been enclosed beforehand. *)

From Coq Require Import PArith QArith Reals Lra List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Derivative MeanValue.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint rename (image : positive -> positive) t :=
  match t with
  | Var v => Var (image v)
  | Unary op a => Unary op (rename image a)
  | Binary op a b => Binary op (rename image a) (rename image b)
  | _ => t
  end.

Definition inputs (sides : positive -> I.type) enclosures w :=
  match w with
  | v~0~0 => sides v
  | v~1 => I.singleton (I.midpoint (sides v))
  | i~1~0 => entry i enclosures I.nai
  | _ => I.nai
  end%positive.

Inductive order := Plain | MeanValue | SecondOrder.
Scheme Equality for order.

(** [t], where [condition] is defined. *)
Definition guard condition t := Binary Add t (Binary Mul zero condition).

Section Forms.

(** The variables to expand in. The others keep their whole sides. *)
Variable moving : list positive.
Variable parts : list term.

Fixpoint on_box t :=
  match position t parts, t with
  | Some i, _ => Var i~1~0
  | None, Var v => Var v~0~0
  | None, Unary op a => Unary op (on_box a)
  | None, Binary op a b => Binary op (on_box a) (on_box b)
  | None, _ => t
  end.

Definition centring v := if existsb (Pos.eqb v) moving then xI v else xO (xO v).
Definition at_centre := rename centring.
Definition offset v := Binary Sub (Var v~0~0) (Var v~1).

Fixpoint first_form f vs :=
  match vs with
  | [] => guard (on_box f) (at_centre f)
  | v :: vs => Binary Add (first_form f vs) (Binary Mul (offset v) (on_box (derivative v f)))
  end.

Fixpoint second_form f vs :=
  match vs with
  | [] => first_form f []
  | v :: vs =>
    let d := derivative v f in
    Binary Add (Binary Add (second_form f vs) (Binary Mul (offset v) (first_form d vs)))
               (Binary Mul (Unary (Pow 2) (offset v)) (Binary Mul half (on_box (derivative v d))))
  end.

Definition form order f :=
  match order with Plain => on_box f | MeanValue => first_form f moving | SecondOrder => second_form f moving end.

Variable sides : positive -> I.type.
Variable enclosures : list I.type.
Hypothesis parts_enclosed : List.Forall2 (encloses sides) parts enclosures.

Let enclosure t := enclose t (inputs sides enclosures).
Let holds t r := member r (enclosure t).
Let real t := I.real (enclosure t) = true.
Let midpoint v := proj_val (I.F.toX (I.midpoint (sides v))).

Lemma enclose_rename image t s : enclose (rename image t) s = enclose t (fun v => s (image v)).
Proof. induction t; cbn [enclose rename]; congruence. Qed.

Lemma holds_binary op a b r s : holds a r -> holds b s -> holds (Binary op a b) (binary_value op r s).
Proof. apply member_binary. Qed.

Lemma real_parts op a b : real (Binary op a b) -> real a /\ real b.
Proof. apply real_binary. Qed.

Lemma part_enclosed t i : position t parts = Some i -> encloses sides t (entry i enclosures I.nai).
Proof.
  intros Found. rewrite <- (position_entry _ _ _ Found zero). unfold entry. generalize (pred (Pos.to_nat i)). clear Found.
  induction parts_enclosed; intros [|n]; simpl; auto; now split.
Qed.

Lemma on_box_enclosed t : encloses sides t (enclosure (on_box t)).
Proof.
  unfold enclosure. induction t; cbn [on_box]; destruct (position _ parts) eqn:Found.
  1,3,5,7,9: exact (part_enclosed _ _ Found).
  1-3: exact (enclose_correct sides _).
  - now apply encloses_unary.
  - now apply encloses_binary.
Qed.

Lemma holds_on_box t x : within sides x -> holds (on_box t) (value t x).
Proof. apply on_box_enclosed. Qed.

Lemma real_on_box t x : real (on_box t) -> within sides x -> defined t x.
Proof. intros Real H. now apply (on_box_enclosed t x H). Qed.

Lemma holds_offset v x : within sides x -> holds (offset v) (x v - midpoint v).
Proof. intros H. apply (holds_binary Sub); [apply H|apply I.singleton_correct]. Qed.

Lemma within_toward x v c : within sides x -> between (midpoint v) (x v) c -> within sides (update x v c).
Proof.
  intros H Between w. unfold update. destruct (Pos.eqb_spec w v) as [->|]; [|easy].
  destruct (I.midpoint_correct (sides v)) as [E Middle]; [exists (x v); apply H|]. rewrite E in Middle.
  destruct Between as [B|B]; revert B; apply contains_connected; try apply H; exact Middle.
Qed.

(** The point is at the midpoint in each moving variable but those of [vs]. *)
Let centred vs (x : point) := within sides x /\ forall v, In v moving -> In v vs \/ x v = midpoint v.

Lemma centred_next v vs x : centred (v :: vs) x -> centred vs (update x v (midpoint v)).
Proof.
  intros [H Centred]. split; [apply within_toward; [easy|unfold between; lra]|].
  intros w Moving. unfold update. destruct (Pos.eqb_spec w v) as [->|Other]; [auto|].
  destruct (Centred w Moving) as [[|]|]; [congruence|auto..].
Qed.

Lemma holds_at_centre f x : centred [] x -> holds (first_form f []) (value f x).
Proof.
  intros [H Centred]. replace (value f x) with (value f x + Q2R 0 * value f x) by (values; ring).
  apply (holds_binary Add); [|apply (holds_binary Mul); [apply enclose_rational_correct|now apply holds_on_box]].
  unfold holds, enclosure, at_centre. rewrite enclose_rename. apply enclose_value.
  intros v. unfold centring. destruct (existsb _ _) eqn:E; [|apply H].
  apply existsb_exists in E as (w & Moving & <-%Pos.eqb_eq).
  destruct (Centred v Moving) as [[]| ->]. apply I.singleton_correct.
Qed.

Lemma real_first_form f vs : real (first_form f vs) -> real (on_box f).
Proof. induction vs; intros [Left Right]%real_parts; [now apply real_parts in Right|auto]. Qed.

Lemma real_second_form f vs : real (second_form f vs) -> real (on_box f).
Proof. induction vs; [apply real_first_form|]. intros [[Rest _]%real_parts _]%real_parts. auto. Qed.

Lemma derivable_toward f v x c :
  real (on_box f) -> real (on_box (derivative v f)) -> within sides x -> between (midpoint v) (x v) c ->
  is_derive (along f x v) c (along (derivative v f) x v c).
Proof. intros. apply derivative_correct. split; apply real_on_box; auto using within_toward. Qed.

Lemma first_form_correct f vs : forall x, centred vs x -> real (first_form f vs) -> holds (first_form f vs) (value f x).
Proof.
  induction vs as [|v vs IH]; intros x Centred; [intros _; now apply holds_at_centre|].
  intros [Rest [_ Slope]%real_parts]%real_parts. assert (H := proj1 Centred).
  destruct (mean_value (along f x v) (along (derivative v f) x v) (midpoint v) (x v)) as (c & Hc & _ & E).
  { eauto using derivable_toward, real_first_form. }
  unfold along in E. rewrite value_update_self in E. rewrite E.
  apply (holds_binary Add); [auto using centred_next|].
  apply (holds_binary Mul); auto using holds_offset, holds_on_box, within_toward.
Qed.

Lemma second_form_correct f vs : forall x, centred vs x -> real (second_form f vs) -> holds (second_form f vs) (value f x).
Proof.
  induction vs as [|v vs IH]; intros x Centred; [intros _; now apply holds_at_centre|].
  intros [[Rest [_ Slope]%real_parts]%real_parts [_ [_ Bend]%real_parts]%real_parts]%real_parts.
  assert (H := proj1 Centred). set (d := derivative v f) in *.
  destruct (second_order (along f x v) (along d x v) (along (derivative v d) x v) (midpoint v) (x v)) as (c & Hc & E).
  { split; apply derivable_toward; eauto using real_first_form, real_second_form. }
  unfold along in E. rewrite value_update_self in E. rewrite E.
  apply (holds_binary Add); [apply (holds_binary Add)|].
  - auto using centred_next.
  - apply (holds_binary Mul); auto using holds_offset, first_form_correct, centred_next.
  - apply (holds_binary Mul); [now apply (member_unary (Pow 2)), holds_offset|].
    apply (holds_binary Mul); [rewrite <- Q2R_half; apply enclose_rational_correct|].
    auto using holds_on_box, within_toward.
Qed.

Theorem form_correct order f : encloses sides f (enclose (form order f) (inputs sides enclosures)).
Proof.
  destruct order; [apply on_box_enclosed|..]; intros x H; assert (Centred : centred moving x) by (split; auto);
    (destruct (I.real _) eqn:Real; split; [| |now apply member_unreal|easy]).
  - now apply first_form_correct.
  - eauto using real_on_box, real_first_form.
  - now apply second_form_correct.
  - eauto using real_on_box, real_second_form.
Qed.

End Forms.
