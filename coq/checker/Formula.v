(** Formulas about the signs of terms, and the laws by which a term may be rewritten. *)

From Coq Require Import QArith Reals Machin Lra.
From Tricover.checker Require Import Term.
Local Open Scope R_scope.

Inductive sign := Positive | Nonnegative | Zero.

Inductive formula :=
| Is (s : sign) (t : term)
| Defined (t : term)
| And (f g : formula)
| Or (f g : formula).

Definition has s r := match s with Positive => 0 < r | Nonnegative => 0 <= r | Zero => r = 0 end.

Fixpoint true_at f x : Prop :=
  match f with
  | Is s t => has s (value t x)
  | Defined t => defined t x
  | And f g => true_at f x /\ true_at g x
  | Or f g => true_at f x \/ true_at g x
  end.

Definition always := Is Zero zero.
Definition never := Is Positive zero.

Lemma never_true x : ~ true_at never x.
Proof. values. lra. Qed.

Inductive law :=
| Same (a b : term)
| Argument (op : unary) (a b : term)
| Cancel (a : term)
| SqrtSquared (a : term)
| SqrtIs (a root : term)
| SinSquared (a : term)
| SinAdd (a b : term)
| CosAdd (a b : term)
| SinOdd (a : term)
| CosEven (a : term)
| SinIsCos (a : term)
| CosHalf (a : term)
| CosZero | CosRight | CosThird
| AtanZero | AtanOne
| AtanOdd (a : term)
| AtanAdd (a b : term)
| ExpZero | LnOne.

(** [old] equals [new] where [condition] is true. *)
Record equation := { old : term; new : term; condition : formula }.

Definition equation_of l :=
  let equal old new := Build_equation old new always in
  let pi_over n := Binary Mul (Num (1 # n)) Pi in
  match l with
  | Same a b => Build_equation a b (Is Zero (a - b))
  | Argument op a b => Build_equation (Unary op a) (Unary op b) (Is Zero (a - b))
  | Cancel a => Build_equation (Binary Mul a (Unary Inv a)) one (Or (Is Positive a) (Is Positive (- a)))
  | SqrtSquared a => Build_equation (Unary (Pow 2) (Unary Sqrt a)) a (Is Nonnegative a)
  | SqrtIs a root => Build_equation (Unary Sqrt a) root (And (Is Nonnegative root) (Is Zero (root * root - a)))
  | SinSquared a => equal (Unary (Pow 2) (Unary Sin a)) (one - Unary (Pow 2) (Unary Cos a))
  | SinAdd a b => equal (Unary Sin (a + b)) (Unary Sin a * Unary Cos b + Unary Cos a * Unary Sin b)
  | CosAdd a b => equal (Unary Cos (a + b)) (Unary Cos a * Unary Cos b - Unary Sin a * Unary Sin b)
  | SinOdd a => equal (Unary Sin (- a)) (- Unary Sin a)
  | CosEven a => equal (Unary Cos (- a)) (Unary Cos a)
  | SinIsCos a => equal (Unary Sin a) (Unary Cos (pi_over 2%positive - a))
  | CosHalf a =>
    Build_equation (Unary Cos a) (Unary Sqrt (half * (one + Unary Cos (two * a)))) (Is Nonnegative (Unary Cos a))
  | CosZero => equal (Unary Cos zero) one
  | CosRight => equal (Unary Cos (pi_over 2%positive)) zero
  | CosThird => equal (Unary Cos (pi_over 3%positive)) half
  | AtanZero => equal (Unary Atan zero) zero
  | AtanOne => equal (Unary Atan one) (pi_over 4%positive)
  | AtanOdd a => equal (Unary Atan (- a)) (- Unary Atan a)
  | AtanAdd a b =>
    Build_equation (Unary Atan a) (Unary Atan b + Unary Atan ((a - b) / (one + a * b)))
                   (And (Is Nonnegative a) (Is Nonnegative b))
  | ExpZero => equal (Unary Exp zero) one
  | LnOne => equal (Unary Ln one) zero
  end%term.

Lemma atan_from a b : 0 <= a /\ 0 <= b -> atan a = atan b + atan ((a - b) * / (1 + a * b)).
Proof.
  assert (Range : forall r, 0 <= r -> 0 <= atan r < PI / 2).
  { intros r R. split; [|apply atan_bound]. rewrite <- atan_0.
    destruct R as [R|<-]; [left; now apply atan_increasing|lra]. }
  intros [A B]. apply atan_sub_correct; [nra|generalize (Range a A), (Range b B); lra|apply atan_bound].
Qed.

Theorem law_correct l x :
  true_at (condition (equation_of l)) x -> value (old (equation_of l)) x = value (new (equation_of l)) x.
Proof.
  assert (Share : forall n, Q2R (1 # n) * PI = PI / IZR (Zpos n)) by (intros; unfold Q2R; simpl; lra).
  destruct l; repeat (simpl; rewrite ?apply1_value, ?apply2_value, ?Share); values; rewrite ?Rmult_1_r; intros H.
  - lra.
  - f_equal. lra.
  - field. lra.
  - now apply sqrt_sqrt.
  - apply sqrt_lem_1; nra.
  - apply sin2.
  - apply sin_plus.
  - apply cos_plus.
  - apply sin_neg.
  - apply cos_neg.
  - symmetry. apply cos_shift.
  - rewrite cos_2a_cos. symmetry. apply sqrt_lem_1; nra.
  - apply cos_0.
  - apply cos_PI2.
  - rewrite cos_PI3. lra.
  - apply atan_0.
  - apply atan_1.
  - apply atan_opp.
  - now apply atan_from.
  - apply exp_0.
  - apply ln_1.
Qed.

(** The two branches of a kink, each as an equation. One of the two conditions is always true. *)
Definition branches kink :=
  let branch := Build_equation kink in
  match kink with
  | Unary Abs a => Some (branch a (Is Nonnegative a), branch (- a) (Is Nonnegative (- a)))
  | Unary Step a => Some (branch one (Is Nonnegative a), branch zero (Is Positive (- a)))
  | Binary Min a b => Some (branch a (Is Nonnegative (b - a)), branch b (Is Nonnegative (a - b)))
  | Binary Max a b => Some (branch a (Is Nonnegative (a - b)), branch b (Is Nonnegative (b - a)))
  | _ => None
  end%term.

Lemma branches_correct kink e e' x :
  branches kink = Some (e, e') ->
  (true_at (condition e) x \/ true_at (condition e') x) /\
  (true_at (condition e) x -> value (old e) x = value (new e) x) /\
  (true_at (condition e') x -> value (old e') x = value (new e') x).
Proof.
  destruct kink as [| | |[] a|[] a b]; try easy; intros [= <- <-]; values; unfold Rabs, Rmin, Rmax;
    try destruct (Rcase_abs _); try destruct (Rle_dec _ _); lra.
Qed.

Definition rewritten e s f := Is s (replace (old e) (new e) f).
