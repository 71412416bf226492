(** The steps on a target, which is a function with a set of signs, that need no Taylor model. *)

From Coq Require Import Bool PArith Reals Lra List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Hierarchy Derive.
From Tricover.checker Require Import Term Enclosure Constant Derivative MeanValue Signs Box Circuit Argument.
Import ListNotations.
Local Open Scope R_scope.

(** * Each argument is tried in doubles, and then in wide floats *)

Module InDoubles := Arguments Doubles.
Module InWide := Arguments WideFloats.

Definition as_given (_ : term) (doubles : I.type) := doubles.
Definition afresh t (_ : I.type) := Wide.enclose t (fun _ => WideFloats.I.whole).

Lemma as_given_correct sides t : InDoubles.encloses sides t (as_given t (enclose_constant t)).
Proof. exact (encloses_constant sides t). Qed.

Lemma afresh_correct sides t : InWide.encloses sides t (afresh t (enclose_constant t)).
Proof. intros x _. exact (Wide.enclose_correct _ t x (fun _ => WideFloats.I.whole_correct _)). Qed.

Section Variables.

Variable variables : list positive.

Definition sides_in_doubles b := InDoubles.all_sides as_given variables b tt.

Lemma sides_in_doubles_correct b x : inside b x -> within (sides_in_doubles b) x.
Proof. exact (InDoubles.all_sides_correct _ as_given_correct variables b x). Qed.

(** If some tests fail in doubles, just those are tried again. *)
Definition all_in_either (in_doubles in_wide : list test -> bool) tests :=
  match tests with
  | [] => true
  | _ => if in_doubles tests then true else forallb (fun t => if in_doubles [t] then true else in_wide [t]) tests
  end.

Lemma all_in_either_correct c x in_doubles in_wide tests :
  (forall tests, all_wired c tests -> in_doubles tests = true \/ in_wide tests = true -> all_signed tests x) ->
  all_wired c tests -> all_in_either in_doubles in_wide tests = true -> all_signed tests x.
Proof.
  intros Sound Wired. unfold all_in_either. destruct tests as [|first others]; [constructor|].
  destruct (in_doubles (_ :: _)) eqn:E; [auto|]. rewrite forallb_forall. intros Each. apply Forall_forall.
  intros t Among.
  enough (Single : all_signed [t] x) by exact (Forall_inv Single).
  apply Sound; [constructor; [exact (proj1 (Forall_forall _ _) Wired _ Among)|constructor]|].
  apply Each in Among. revert Among. unfold test in *. destruct (in_doubles [t]); auto.
Qed.

Definition shown_by_value b :=
  all_in_either (InDoubles.by_value as_given variables b) (InWide.by_value afresh variables b).
Definition shown_by_slope b :=
  all_in_either (InDoubles.by_slope as_given variables b) (InWide.by_slope afresh variables b).

Definition shown_by_taylor b f s :=
  if InDoubles.by_taylor as_given variables b f s then true else InWide.by_taylor afresh variables b f s.

Definition shown_monotone b f s p :=
  if InDoubles.is_monotone as_given variables b f s p then true else InWide.is_monotone afresh variables b f s p.

Lemma shown_by_value_correct c b tests x :
  all_wired c tests -> shown_by_value b tests = true -> inside b x -> all_signed tests x.
Proof.
  intros Wired Shown H. revert Wired Shown. apply all_in_either_correct. intros some Wired [Shown|Shown].
  - exact (InDoubles.by_value_correct _ as_given_correct _ _ _ _ _ Wired Shown H).
  - exact (InWide.by_value_correct _ afresh_correct _ _ _ _ _ Wired Shown H).
Qed.

Lemma shown_by_slope_correct c b tests x :
  all_wired c tests -> shown_by_slope b tests = true -> inside b x -> all_signed tests x.
Proof.
  intros Wired Shown H. revert Wired Shown. apply all_in_either_correct. intros some Wired [Shown|Shown].
  - exact (InDoubles.by_slope_correct _ as_given_correct _ _ _ _ _ Wired Shown H).
  - exact (InWide.by_slope_correct _ afresh_correct _ _ _ _ _ Wired Shown H).
Qed.

(** * The steps *)

Inductive target_step :=
| HoldsByValue | HoldsBySlope | HoldsByTaylor
| Face (p : pattern)
| FaceByDerivative (v : positive) (d : direction)
| Ends (v : positive).

Record wired_function := { function_in : function; is_wired : exists c, wired c function_in }.

(** What a step leaves to be shown: signs of the same function, or of another. *)
Inductive subject := Itself (s : signs) | Another (f : wired_function) (s : signs).

Definition about t := Another {| function_in := function_of t; is_wired := function_of_wired t |}.

Definition take_target_step step (b : box) f s : option (list (box * subject)) :=
  let provided (condition : bool) left := if condition then Some left else None in
  match step with
  | HoldsByValue => provided (shown_by_value b [(f, s)]) []
  | HoldsBySlope => provided (shown_by_slope b [(f, s)]) []
  | HoldsByTaylor => provided (shown_by_taylor b f s) []
  | Face p => provided (shown_monotone b f s p) [(faces b p, Itself s)]
  | FaceByDerivative v d =>
    match b v d with
    | Some e => Some [(b, Itself any_sign); (b, about (derivative v (term_of f)) (trend s d)); (face b v e, Itself s)]
    | None => None
    end
  | Ends v =>
    match b v Lower, b v Upper with
    | Some lo, Some hi =>
      let slope := derivative v (term_of f) in
      provided (is_connected s)
        [(b, Itself any_sign); (b, about slope any_sign); (b, about (derivative v slope) (flip (harmless s)));
         (face b v lo, Itself s); (face b v hi, Itself s)]
    | _, _ => None
    end
  end.

Definition signed_on b s t := forall x, inside b x -> signed s t x.

Lemma derivable_toward b v t s s' x r c :
  signed_on b s t -> signed_on b s' (derivative v t) -> inside b x -> on_side (b v) r -> between r (x v) c ->
  inside b (update x v c) /\ is_derive (along t x v) c (along (derivative v t) x v c).
Proof.
  intros Function Slope H Side Between.
  assert (Path : inside b (update x v c)) by (apply inside_moved, (between_on_side _ r (x v)); auto).
  split; [easy|]. apply derivative_correct. split; [now apply Function|now apply Slope].
Qed.

Lemma face_by_derivative b v d e t s :
  b v d = Some e -> signed_on b any_sign t -> signed_on b (trend s d) (derivative v t) -> signed_on (face b v e) s t ->
  signed_on b s t.
Proof.
  intros End Function Slope OnFace x H. split; [now apply Function|].
  assert (Path := fun c => derivable_toward _ _ _ _ _ _ _ c Function Slope H (end_on_side _ _ _ _ _ H End)).
  destruct (mean_value (along t x v) (along (derivative v t) x v) (constant e) (x v)) as (c & C & _ & E); [apply Path|].
  unfold along in E. rewrite value_update_self, Rmult_comm in E. rewrite E.
  apply (trend_correct _ d); [now apply H|now apply Slope, Path|now apply OnFace, inside_face].
Qed.

Lemma by_ends b v lo hi t s :
  b v Lower = Some lo -> b v Upper = Some hi -> is_connected s = true ->
  signed_on b any_sign t -> signed_on b any_sign (derivative v t) ->
  signed_on b (flip (harmless s)) (derivative v (derivative v t)) ->
  signed_on (face b v lo) s t -> signed_on (face b v hi) s t -> signed_on b s t.
Proof.
  intros Lo Hi Connected Function Slope Bend OnLow OnHigh x H. split; [now apply Function|].
  set (f := along t x v). set (f' := along (derivative v t) x v).
  (* The tangent at x lies on the harmless side of the function at each end. *)
  assert (Tangent : forall d e, b v d = Some e -> signed_on (face b v e) s t ->
                    among s (value t x + (constant e - x v) * f' (x v))).
  { intros d e End OnFace. assert (Side := end_on_side _ _ _ _ _ H End).
    assert (Turn : forall c, between (x v) (constant e) c -> between (constant e) (x v) c) by (unfold between; tauto).
    destruct (second_order f f' (along (derivative v (derivative v t)) x v) (x v) (constant e)) as (c & C%Turn & E).
    { intros c C%Turn. split.
      - apply (derivable_toward _ _ _ _ _ _ _ _ Function Slope H Side C).
      - apply (derivable_toward _ _ _ _ _ _ _ _ Slope Bend H Side C). }
    apply (derivable_toward _ _ _ _ _ _ _ _ Function Slope H Side) in C as [[_ C%among_flip]%Bend _].
    apply (harmless_scaled _ _ ((constant e - x v) ^ 2 / 2)) in C; [|generalize (pow2_ge_0 (constant e - x v)); lra].
    apply (among_harmless _ _ _ (proj2 (OnFace _ (inside_face _ _ v e H)))) in C.
    unfold f, along in E. rewrite value_update_self in E. rewrite E in C.
    refine (eq_ind _ (among s) C _ _). unfold along. lra. }
  assert (Low := Tangent _ _ Lo OnLow). assert (High := Tangent _ _ Hi OnHigh).
  assert (Above := H _ _ _ Lo). assert (Below := H _ _ _ Hi). simpl in Above, Below.
  apply (among_connected _ _ _ _ Connected Low High). destruct (Rle_lt_dec 0 (f' (x v))); [left|right]; nra.
Qed.

Definition is_shown f '((b, what) : box * subject) :=
  match what with Itself s => signed_on b s (term_of f) | Another g s => signed_on b s (term_of (function_in g)) end.

Theorem take_target_step_correct c step b f s left :
  wired c f -> take_target_step step b f s = Some left -> Forall (is_shown f) left -> signed_on b s (term_of f).
Proof.
  intros Wired. assert (Single : all_wired c [(f, s)]) by now repeat constructor.
  destruct step as [| | |p|v d|v]; cbn [take_target_step].
  - destruct (shown_by_value _ _) eqn:E; [|easy]. intros _ _ x H.
    exact (Forall_inv (shown_by_value_correct _ _ _ _ Single E H)).
  - destruct (shown_by_slope _ _) eqn:E; [|easy]. intros _ _ x H.
    exact (Forall_inv (shown_by_slope_correct _ _ _ _ Single E H)).
  - unfold shown_by_taylor. intros Shown _ x. revert Shown.
    destruct (InDoubles.by_taylor _ _ _ _ _) eqn:E; [|destruct (InWide.by_taylor _ _ _ _ _) eqn:E'; [|easy]]; intros _.
    + exact (InDoubles.by_taylor_correct _ as_given_correct _ _ _ _ _ _ Wired E).
    + exact (InWide.by_taylor_correct _ afresh_correct _ _ _ _ _ _ Wired E').
  - unfold shown_monotone.
    destruct (InDoubles.is_monotone _ _ _ _ _ _) eqn:E; [|destruct (InWide.is_monotone _ _ _ _ _ _) eqn:E'; [|easy]];
      intros [= <-] OnFace%Forall_inv.
    + exact (InDoubles.is_monotone_correct _ as_given_correct _ _ _ _ _ _ Wired E (fun x H => proj2 (OnFace x H))).
    + exact (InWide.is_monotone_correct _ afresh_correct _ _ _ _ _ _ Wired E' (fun x H => proj2 (OnFace x H))).
  - destruct (b v d) as [e|] eqn:End; [|easy]. intros [= <-]. rewrite !Forall_cons_iff.
    intros (Function & Slope & OnFace & _). exact (face_by_derivative _ _ _ _ _ _ End Function Slope OnFace).
  - destruct (b v Lower) as [lo|] eqn:Lo, (b v Upper) as [hi|] eqn:Hi, (is_connected s) eqn:Connected; try easy.
    intros [= <-]. rewrite !Forall_cons_iff. intros (Function & Slope & Bend & OnLow & OnHigh & _).
    exact (by_ends _ _ _ _ _ _ Lo Hi Connected Function Slope Bend OnLow OnHigh).
Qed.

End Variables.
