(** The rules that reduce a goal to one or two others. A rule that does not fit leaves a goal that is false. *)

From Coq Require Import Bool PArith QArith Reals Lra List.
From Tricover.checker Require Import Term Derivative MeanValue Taylor Polynomial Formula Box.
Import ListNotations.
Local Open Scope R_scope.

(** At each point of [region] where all of [known] is true, so is [wanted]. *)
Record goal := Goal { region : box; known : list (sign * term); wanted : formula }.

Definition all_true known x := Forall (fun '(s, t) => has s (value t x)) known.
Definition valid g := forall x, inside (region g) x -> all_true (known g) x -> true_at (wanted g) x.

Definition absurd := Goal everywhere [] never.

Lemma absurd_invalid : ~ valid absurd.
Proof. intros H. apply (never_true (fun _ => 0)), H; [easy|constructor]. Qed.

(** * Rules for the sign of one term *)

Inductive rule :=
| Ring (t : term)              (* the term is the same polynomial as t *)
| Rewrite (l : law)
| Scale (factor : term)        (* multiply by a positive factor *)
| Parts                        (* both operands of a sum or product have the sign *)
| Branch (kink : term)         (* take a branch of a kink that is the right one, or else both *)
| Fix (v : positive)           (* put in the one value that v has *)
| Use (i : nat) (weight : Q).  (* subtract a positive multiple of what is known *)

Definition premise r (b : box) (known : list (sign * term)) s f :=
  match r with
  | Ring t => if identical f t then Is s t else never
  | Rewrite l => let e := equation_of l in And (condition e) (rewritten e s f)
  | Scale factor => And (Is Positive factor) (Is s (factor * f))
  | Parts => match f with Binary (Add | Mul) a b => And (Is s a) (Is s b) | _ => never end
  | Branch kink =>
    match branches kink with
    | Some (e, e') =>
      let (first, second) := (rewritten e s f, rewritten e' s f) in
      Or (And (condition e) first) (Or (And (condition e') second) (And first second))
    | None => never
    end
  | Fix v =>
    match b v Lower, b v Upper with
    | Some lo, Some hi => if (term_eqb lo hi && closed lo)%bool then Is s (replace (Var v) lo f) else never
    | _, _ => never
    end
  | Use i weight =>
    match weight, nth_error known i, s with
    | Zpos _ # _, Some (s', h), (Positive | Nonnegative) =>
      Is (match s' with Positive => Nonnegative | _ => s end) (f - Num weight * h)
    | _, _, _ => never
    end
  end.

Lemma premise_correct r b known s f x :
  inside b x -> all_true known x -> true_at (premise r b known s f) x -> has s (value f x).
Proof.
  intros Inside Known. assert (Never := never_true x). destruct r as [t|l|factor| |kink|v|i weight]; cbn [premise].
  - destruct (identical f t) eqn:E; [|easy]. now rewrite (identical_correct _ _ x E).
  - intros [Condition H]. simpl in H. now rewrite replace_value in H by now apply law_correct.
  - destruct s; values; nra.
  - destruct f as [| | | |[] f g]; try easy; destruct s; simpl; nra.
  - destruct (branches kink) as [[e e']|] eqn:E; [|easy].
    destruct (branches_correct _ _ _ x E) as (Either & First & Second). simpl.
    intros [[C H]|[[C H]|[H H']]]; [| |destruct Either; [|clear H; rename H' into H]]; now rewrite replace_value in H by auto.
  - destruct (b v Lower) as [lo|] eqn:Lo, (b v Upper) as [hi|] eqn:Hi; try easy.
    destruct (_ && _)%bool eqn:E; [|easy]. apply andb_prop in E as [<-%term_eqb_eq Closed].
    apply Inside in Lo, Hi. simpl in *. rewrite replace_value; [easy|]. rewrite (closed_value lo) by easy. simpl. lra.
  - destruct weight as [[|n|n] d]; try easy. destruct (nth_error known i) as [[s' h]|] eqn:E; [|easy].
    apply nth_error_In, (proj1 (Forall_forall _ _) Known) in E.
    assert (0 < Q2R (Zpos n # d)) by (rewrite <- (Q2R_integer 0); now apply Qreals.Qlt_Rlt).
    destruct s; try easy; destruct s'; simpl in E; values; nra.
Qed.

(** * Steps that leave one goal *)

Inductive step :=
| Left | Right
| Refute (i : nat)                                  (* something known is false *)
| Apply (r : rule).

Definition reduce step (g : goal) :=
  let (b, known, f) := g in
  match step, f with
  | Left, Or f _ | Right, Or _ f => Goal b known f
  | Refute i, _ =>
    match nth_error known i with
    | Some (s, t) => Goal b known (Is (match s with Positive => Nonnegative | _ => Positive end) (- t))
    | None => absurd
    end
  | Apply r, Is s f => Goal b known (premise r b known s f)
  | _, _ => absurd
  end.

Theorem reduce_correct step g : valid (reduce step g) -> valid g.
Proof.
  assert (Absurd := absurd_invalid). destruct g as [b known f], step as [| |i|r]; cbn [reduce].
  - destruct f; try easy. intros H x ? ?. left. now apply H.
  - destruct f; try easy. intros H x ? ?. right. now apply H.
  - destruct (nth_error known i) as [[s t]|] eqn:E; [|easy]. intros H x Inside Known. specialize (H x Inside Known).
    apply nth_error_In, (proj1 (Forall_forall _ _) Known) in E. exfalso. revert E H. destruct s; values; lra.
  - destruct f; try easy. intros H x Inside Known. now apply (premise_correct r b known), H.
Qed.

(** * Steps that leave two *)

Inductive fork :=
| Both
| Split (v : positive) (t : term)
| Case (t : term)                          (* t is positive, or it is not *)
| Monotone (v : positive) (d : direction).  (* the term is least on that face *)

Definition rising v d f :=
  let slope := derivative v f in
  And (Defined (guard f slope)) (Is Nonnegative (match d with Lower => slope | Upper => Unary Neg slope end)).

Lemma least_on_face b v d t f x :
  b v d = Some t -> valid (Goal b [] (rising v d f)) -> inside b x -> value f (update x v (constant t)) <= value f x.
Proof.
  intros End Rising Inside. assert (Bound := Inside _ _ _ End).
  assert (Path : forall c, between (constant t) (x v) c -> true_at (rising v d f) (update x v c)).
  { intros c Between. apply Rising; [|constructor]. intros w. unfold update.
    destruct (Pos.eqb_spec w v) as [->|]; [|apply Inside]. intros d' u Other. assert (Bound' := Inside _ _ _ Other).
    simpl in Other. unfold between in Between.
    destruct d, d'; try (rewrite End in Other; injection Other as <-); simpl in *; lra. }
  destruct (mean_value (along f x v) (along (derivative v f) x v) (constant t) (x v)) as (c & Between & _ & E).
  { intros c [Defined _]%Path. apply derivative_correct. simpl in Defined. now split. }
  unfold along in E. rewrite value_update_self in E. apply Path in Between as [_ Sign]. destruct d; simpl in *; nra.
Qed.

Definition divide fork (g : goal) :=
  let (b, known, f) := g in
  match fork, f with
  | Both, And f f' => (Goal b known f, Goal b known f')
  | Split v t, _ => (Goal (with_end b v Upper t) known f, Goal (with_end b v Lower t) known f)
  | Case t, _ => (Goal b ((Positive, t) :: known) f, Goal b ((Nonnegative, (- t)%term) :: known) f)
  | Monotone v d, Is (Positive | Nonnegative) t =>
    match b v d with Some e => (Goal b [] (rising v d t), Goal (face b v e) [] f) | None => (absurd, absurd) end
  | _, _ => (absurd, absurd)
  end.

Theorem divide_correct fork g : valid (fst (divide fork g)) -> valid (snd (divide fork g)) -> valid g.
Proof.
  assert (Absurd := absurd_invalid). destruct g as [b known f], fork as [|v t|t|v d]; cbn [divide].
  - destruct f; try easy. intros H H' x ? ?. split; [now apply H|now apply H'].
  - intros H H' x Inside Known.
    destruct (Rle_lt_dec (x v) (constant t)); [apply H|apply H']; try easy; apply inside_with_end; simpl; auto; lra.
  - intros H H' x Inside Known.
    destruct (Rlt_le_dec 0 (value t x)); [apply H|apply H']; try easy; constructor; try easy; values; lra.
  - destruct f as [s f| | |]; try easy. destruct (b v d) as [t|] eqn:End; [|now destruct s].
    destruct s; try easy; intros Rising Face x Inside _.
    all: assert (Least := least_on_face _ _ _ _ _ _ End Rising Inside).
    all: lapply (Face (update x v (constant t))); [intros H; specialize (H (Forall_nil _)); simpl in *; lra|].
    all: apply inside_update; [easy|]; intros [] u [= <-]; simpl; lra.
Qed.
