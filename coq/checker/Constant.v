(** Enclosures of constants in doubles, which stay narrow even if large parts of the constant cancel. *)

From Coq Require Import Bool PArith ZArith QArith Qabs Reals Lra Floats.
From Interval Require Import Xreal Basic Interval.
From Tricover.checker Require Import Term Enclosure.
Local Open Scope R_scope.

Module W := WideFloats.I.

Definition is_narrow (i : I.type) :=
  match i with Float.Ibnd lo hi => (hi - lo <=? 0x1p-44 * abs hi)%float | Float.Inan => false end.

(** A wide float as a fraction. Nothing is proved of it, so far beyond the range of doubles it gives up. *)
Definition fraction_of (bound : WideFloats.F.type) : Q :=
  match WideFloats.F.toF bound with
  | Float negative m e => if (Z.abs e <? 4000)%Z then ((if negative then Zneg m else Zpos m) # 1) * 2 ^ e else 0
  | _ => 0
  end.

(** What follows in doubles from the place of [w] relative to [q]. *)
Definition side_of (w : W.type) q :=
  match W.sign_large (Wide.enclose_binary Sub w (Wide.enclose_rational q)) with
  | Xgt => I.upper_extent (enclose_rational q)
  | Xlt => I.lower_extent (enclose_rational q)
  | Xeq => enclose_rational q
  | Xund => I.whole
  end.

Lemma side_of_correct r w q : Wide.member r w -> member r (side_of w q).
Proof.
  intros H. assert (Gap := Wide.member_binary Sub _ _ _ _ H (Wide.enclose_rational_correct q)).
  assert (Bound := enclose_rational_correct q). unfold side_of.
  set (gap := Wide.enclose_binary _ _ _) in *. assert (Sign := W.sign_large_correct gap).
  destruct (W.sign_large gap); try apply Sign in Gap; cbn [binary_value proj_val] in Gap.
  - injection Gap as Gap. now replace r with (Q2R q) by lra.
  - apply (I.lower_extent_correct _ _ _ Bound). lra.
  - apply (I.upper_extent_correct _ _ _ Bound). lra.
  - apply I.whole_correct.
Qed.

Definition enclose_constant t :=
  let i := enclose t (fun _ => I.whole) in
  if is_narrow i then i else
  let w := Wide.enclose t (fun _ => W.whole) in
  let lo := fraction_of (W.lower w) in let hi := fraction_of (W.upper w) in
  (* The ends move outward, since a fraction is rounded again when it is compared with [w]. *)
  let room q := (Qabs q * (1 # 2 ^ 100))%Q in
  if W.real w then I.meet i (I.meet (side_of w (Qred (lo - room lo))) (side_of w (Qred (hi + room hi)))) else i.

(** The term need not be closed: its variables then range over all numbers. *)
Theorem encloses_constant sides t : encloses sides t (enclose_constant t).
Proof.
  intros x _. unfold enclose_constant.
  destruct (enclose_correct (fun _ => I.whole) t x (fun _ => I.whole_correct _)) as [Member Defined].
  destruct (Wide.enclose_correct (fun _ => W.whole) t x (fun _ => W.whole_correct _)) as [WideMember WideDefined].
  destruct (is_narrow _); [easy|]. destruct (W.real _); [|easy]. split; [|auto].
  repeat apply I.meet_correct; try apply side_of_correct; assumption.
Qed.
