(** From intervals to models, and back. *)

From Coq Require Import Arith Reals Lra Floats List.
From Flocq Require IEEE754.PrimFloat.
From Interval Require Import Xreal Interval Primitive_ops.
From Tricover.checker Require Import Term Enclosure ModelFloat ModelForm Model.
Import ListNotations.
Local Open Scope R_scope.

(** * Floats and intervals *)

Lemma finite_bound x : finite x -> I.F.toX x = Xreal (real x).
Proof.
  unfold finite. rewrite PrimFloat.is_finite_equiv. intros F.
  rewrite PrimitiveFloat.toX_Prim2B. now apply PrimitiveFloat.B2R_BtoX.
Qed.

Definition single x := if is_finite x then I.singleton x else I.nai.

Lemma single_correct x : member (real x) (single x).
Proof.
  unfold single. destruct (is_finite x) eqn:F; [|easy].
  generalize (I.singleton_correct x). unfold I.convert_bound. now rewrite finite_bound.
Qed.

(** The interval from [- x] to [x]. *)
Definition spread x := if is_finite x then I.join (single (- x)) (single x) else I.nai.

Lemma spread_correct x r : caps x r -> member r (spread x).
Proof.
  intros H. unfold spread. destruct (is_finite x) eqn:F; [|easy].
  apply (contains_connected _ (real (- x)) (real x)).
  - apply I.join_correct. left. apply single_correct.
  - apply I.join_correct. right. apply single_correct.
  - rewrite real_opp. now apply Raux.Rabs_le_inv, H.
Qed.

(** The greatest magnitude in an interval. *)
Definition height (i : I.type) :=
  match i with
  | Float.Ibnd l u => if (is_finite l && is_finite u)%bool then if (abs l <? abs u)%float then abs u else abs l else nan
  | Float.Inan => nan
  end.

Lemma height_real i : finite (height i) -> I.real i = true.
Proof. now destruct i. Qed.

Lemma caps_height i r : member r i -> caps (height i) r.
Proof.
  destruct i as [|l u]; [discriminate|]. unfold member, I.convert, height.
  destruct (is_finite l) eqn:Fl, (is_finite u) eqn:Fu; try discriminate.
  destruct (_ && _)%bool; [|simpl; lra]. rewrite !finite_bound by easy. intros [Lower Upper] _.
  assert (Less := ltb_real _ _ (abs_finite _ Fl) (abs_finite _ Fu)).
  cbn [andb]. destruct (_ <? _)%float; rewrite !real_abs in *; split_Rabs; lra.
Qed.

Declare Scope enclosure_scope.
Delimit Scope enclosure_scope with enclosure.
Infix "+" := (enclose_binary Add) : enclosure_scope.
Infix "-" := (enclose_binary Sub) : enclosure_scope.
Infix "*" := (enclose_binary Mul) : enclosure_scope.
Notation "/ i" := (enclose_unary Inv i) : enclosure_scope.

Lemma member_add r s i j : member r i -> member s j -> member (r + s) (i + j)%enclosure.
Proof. apply (member_binary Add). Qed.

Lemma member_sub r s i j : member r i -> member s j -> member (r - s) (i - j)%enclosure.
Proof. apply (member_binary Sub). Qed.

Lemma member_mul r s i j : member r i -> member s j -> member (r * s) (i * j)%enclosure.
Proof. apply (member_binary Mul). Qed.

Lemma member_inv r i : member r i -> member (/ r) (/ i)%enclosure.
Proof. apply (member_unary Inv). Qed.

Definition whole n := I.fromZ precision n.

Lemma whole_correct n : member (IZR n) (whole n).
Proof. apply I.fromZ_correct. Qed.

Create HintDb member discriminated.
#[export] Hint Constants Opaque : member.
#[export] Hint Resolve single_correct whole_correct member_add member_sub member_mul member_inv : member.

(** * Models of intervals *)

Definition half_width i := height (i - single (I.midpoint i))%enclosure.

Lemma caps_half_width i r : member r i -> caps (half_width i) (r - real (I.midpoint i)).
Proof. intros H. apply caps_height. auto with member. Qed.

Lemma half_width_real i : finite (half_width i) -> I.real i = true.
Proof. now intros H%height_real%real_binary. Qed.

(** Some member of an interval. *)
Definition around i := measure [Coefficient (I.midpoint i)] (half_width i).

Lemma around_fits t i r : member r i -> fits t (around i) r.
Proof. intros H%caps_half_width. apply measure_fits. intros _. simpl summed. now rewrite Rplus_0_r. Qed.

Lemma around_real i : usable (around i) = true -> I.real i = true.
Proof. intros F%measure_usable. now apply half_width_real. Qed.

(** The variable that runs through an interval as the coordinate on an axis runs from -1 to 1. *)
Definition along_axis axis i :=
  let slope := Nat.iter axis (Split Empty) (Split (Coefficient (half_width i)) Empty) in
  measure [Coefficient (I.midpoint i); slope] 0.

Definition scaled i r := Rmax (-1) (Rmin 1 ((r - real (I.midpoint i)) / real (half_width i))).

Lemma scaled_unit i r : Rabs (scaled i r) <= 1.
Proof. unfold scaled, Rmax, Rmin. apply Rabs_le. repeat destruct (Rle_dec _ _); lra. Qed.

Lemma scaled_back i r :
  member r i -> finite (half_width i) -> real (I.midpoint i) + scaled i r * real (half_width i) = r.
Proof.
  intros H%caps_half_width Near%H%Raux.Rabs_le_inv. unfold scaled.
  set (c := real (I.midpoint i)) in *. set (h := real (half_width i)) in *.
  destruct (Req_dec h 0) as [Zero|Wide]; [rewrite Zero at 2; lra|].
  assert (E : (r - c) / h * h = r - c) by now field.
  rewrite Rmin_right, Rmax_right; nra.
Qed.

Lemma along_axis_fits (t : cube) axis i r : member r i -> t axis = scaled i r -> fits t (along_axis axis i) r.
Proof.
  intros H Place. unfold along_axis. set (line := Split (Coefficient _) Empty).
  assert (Slope : forall n k, form_finite (Nat.iter n (Split Empty) line) ->
    finite (half_width i) /\ form_value t k (Nat.iter n (Split Empty) line) = t (n + k)%nat * real (half_width i)).
  { induction n as [|n IH]; intros k [F F']; cbn [Nat.iter nat_rect form_value line]; [split; [easy|simpl; ring]|].
    destruct (IH (S k) F') as [Finite E]. split; [easy|]. unfold Nat.iter in E. rewrite E, Nat.add_succ_comm. ring. }
  apply measure_fits. intros [F E]%Forall_inv_tail%Forall_inv%(Slope _ O). apply (caps_equal _ _ _ caps_zero).
  cbn [summed form_value]. rewrite E, Nat.add_0_r, Place. generalize (scaled_back _ _ H F). lra.
Qed.

(** * The range of a model *)

(** The constant coefficient, and a bound for the distance from it. *)
Definition centre m := match forms m with Coefficient c :: _ => c | _ => 0%float end.

Definition deviation m :=
  match forms m with Coefficient _ :: _ => total (tl (norms m)) +^ radius m | _ => magnitude m end.

Lemma caps_deviation t m r : fits t m r -> caps (deviation m) (r - real (centre m)).
Proof.
  intros H. assert (Plain : caps (magnitude m) (r - real 0)).
  { rewrite real_zero, Rminus_0_r. now apply (caps_magnitude t). }
  destruct H as [[N _] H]. unfold deviation, centre. rewrite N. destruct (forms m) as [|[|c|] p]; try exact Plain.
  apply (caps_equal _ _ _ (caps_add _ _ _ _ (caps_polynomial_value t p) H)). simpl. ring.
Qed.

Definition range m := (single (centre m) + spread (deviation m))%enclosure.

Lemma range_correct t m r : fits t m r -> member r (range m).
Proof.
  intros H%caps_deviation%spread_correct. replace r with (real (centre m) + (r - real (centre m))) by ring.
  unfold range. auto with member.
Qed.

#[export] Hint Resolve range_correct : member.
