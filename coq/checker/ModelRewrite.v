(** The exact algebra that comes before the models, as in the Go package [scheme].

    Terms are kept as sums of multiples of nodes, so that like terms cancel before they have any radius. *)

From Coq Require Import Arith PArith ZArith QArith Qreals Reals Lra List.
From Tricover.checker Require Import Term ModelScheme.
Import ListNotations.
Local Open Scope R_scope.

(** * Coefficients *)

(** Longer fractions stay as terms, since arithmetic on them is slow. *)
Definition is_short q := (Pos.size (Z.to_pos (Z.abs (Qnum q))) + Pos.size (Qden q) <=? 128)%positive.

Definition join_coefficients op (exact : Q -> Q -> Q) a b :=
  match a, b with
  | Num p, Num q => if (is_short p && is_short q)%bool then Num (Qred (exact p q)) else Binary op a b
  | _, _ => Binary op a b
  end.

Definition coefficient_add := join_coefficients Add Qplus.

Definition coefficient_mul a b :=
  if term_eqb a one then b else if term_eqb b one then a else join_coefficients Mul Qmult a b.

Definition coefficient_apply op a :=
  match op, a with
  | Neg, Num q => Num (- q)
  | Inv, Num q => if Qeq_bool q 0 then Unary op a else Num (/ q)
  | _, _ => Unary op a
  end.

(** * Sums of multiples *)

(** Coefficients with registers, by rising register. A multiple of 0 stays, since its node may have no value. *)
Definition sum := list (term * positive).

Definition constant_sum c : sum := [(c, 1%positive)].
Definition atom r : sum := [(one, r)].

Definition as_constant (f : sum) := match f with [(c, 1%positive)] => Some c | _ => None end.

(** No sum is empty. If one were, it could not vouch that [c] is defined. *)
Definition scale c (f : sum) : sum :=
  match f with [] => constant_sum valueless | _ => map (fun '(d, r) => (coefficient_mul c d, r)) f end.

Fixpoint insert c r (f : sum) : sum :=
  match f with
  | [] => [(c, r)]
  | (d, s) :: rest =>
    match (r ?= s)%positive with
    | Lt => (c, r) :: f
    | Eq => (coefficient_add d c, s) :: rest
    | Gt => (d, s) :: insert c r rest
    end
  end.

Definition plus (f g : sum) := fold_right (fun '(c, r) => insert c r) f g.
Definition minus f g := plus f (scale (Num (-1)) g).

(** * Nodes *)

Fixpoint operands (f : sum) : building (list positive) :=
  match f with
  | [] => give []
  | (c, r) :: f => do k <- intern (Constant c, []); do rest <- operands f; give (k :: r :: rest)
  end.

(** The register that holds a sum. *)
Definition register (f : sum) : building positive :=
  match as_constant f, f with
  | Some c, _ => intern (Constant c, [])
  | None, [(Num (1 # 1), r)] => give r
  | _, _ => do rs <- operands f; intern (Products, rs)
  end.

Definition apply op rs : building sum := do r <- intern (op, rs); give (atom r).

Definition call op f := do r <- register f; apply (Call op) [r].

(** A sum as one multiple. *)
Definition factor (f : sum) : building (term * positive) :=
  match f with [m] => give m | _ => do r <- register f; give (one, r) end.

(** The square of the root of u is (u + |u|) / 2, which has no error away from 0. *)
Definition square r : building sum :=
  do n <- inspect r;
  match n with
  | (Call Sqrt, [u]) => do size <- apply (Call Abs) [u]; give (scale half (plus (atom u) size))
  | _ => apply Products [r; r]
  end.

Definition multiply r s :=
  match (r ?= s)%positive with Lt => apply Products [r; s] | Eq => square r | Gt => apply Products [s; r] end.

Definition product f g : building sum :=
  match as_constant f, as_constant g with
  | Some c, _ => give (scale c g)
  | _, Some c => give (scale c f)
  | _, _ =>
    do a <- factor f; do b <- factor g; do p <- multiply (snd a) (snd b);
    give (scale (coefficient_mul (fst a) (fst b)) p)
  end.

Fixpoint power f n : building sum :=
  match n with
  | 1 => give f
  | n~0 => do p <- power f n; product p p
  | n~1 => do p <- power f n; do q <- product p p; product q f
  end%positive.

(** A numerator and a denominator, if the sum is a multiple of a quotient. *)
Definition as_quotient (f : sum) : building (option (sum * positive)) :=
  match f with
  | [(c, r)] => do n <- inspect r; give match n with (Quotient, [a; b]) => Some ([(c, a)], b) | _ => None end
  | _ => give None
  end.

(** The product of [f] and [g], as one quotient if [g] is a quotient. *)
Definition divide f g : building sum :=
  do parts <- as_quotient g;
  match parts with
  | Some (a, b) => do p <- product a f; do r <- register p; apply Quotient [r; b]
  | None => product f g
  end.

Definition arctangent f : building sum :=
  do parts <- as_quotient f;
  match parts with
  | Some (a, b) => do r <- register a; apply Arctangent [r; b]
  | None => do r <- register f; apply Arctangent [r; 1%positive]
  end.

(** The lesser and the greater lie half their distance from the mean. *)
Definition extreme side f g : building sum :=
  do distance <- call Abs (minus f g); give (scale half (plus (plus f g) (scale (Num side) distance))).

Definition rewrite_unary op f : building sum :=
  match as_constant f, op with
  | Some c, _ => give (constant_sum (coefficient_apply op c))
  | None, Neg => give (scale (Num (-1)) f)
  | None, Inv => do r <- register f; apply Quotient [1%positive; r]
  | None, Pow n => power f n
  | None, Atan => arctangent f
  | None, _ => call op f
  end.

(** [dividing] says that [g] was written as an inverse. *)
Definition rewrite_binary op (dividing : bool) f g : building sum :=
  match op, as_constant f, as_constant g with
  | Add, _, _ => give (plus f g)
  | Sub, _, _ => give (minus f g)
  | Mul, _, _ => if dividing then divide f g else product f g
  | _, Some c, Some d => give (constant_sum (Binary op c d))
  | Min, _, _ => extreme (-1) f g
  | Max, _, _ => extreme 1 f g
  end.

(** * Each result refines what it was asked for *)

Section Correct.

Variable read : reading.
Hypothesis read_one : read 1%positive = one.
Variable x : point.

Fixpoint sum_term (f : sum) :=
  match f with [] => zero | (c, r) :: f => Binary Add (Binary Mul c (read r)) (sum_term f) end.

Local Notation "s <: t" := (refines x s t) (at level 70).
Local Notation yields m t := (ensures read m (fun f => sum_term f <: t)).

(** Uses each refinement that is at hand, once its left side is known to be defined. Arithmetic is left. *)
Local Ltac refinements :=
  unfold refines, agrees in *;
  repeat match goal with H : read _ = _ |- _ => rewrite H in *; clear H end;
  cbn [sum_term atom constant_sum operation_term products_term map fst snd] in *;
  repeat match goal with H : read _ = _ |- _ => rewrite H in *; clear H end;
  cbn [defined value domain unary_value binary_value one zero half] in *;
  rewrite ?Q2R_integer, ?Q2R_half in *; intros Defined;
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : ?Premise -> _ |- _ => let P := fresh in assert (P : Premise) by (repeat split; assumption); specialize (H P)
  end;
  repeat match goal with H : value _ x = _ |- _ => rewrite H in *; clear H end;
  (split; [repeat split; try assumption|]).

Local Ltac step lemma := eapply ensures_bind; [apply lemma|]; cbv beta.
Local Ltac last_step lemma := eapply ensures_weaken; [apply lemma|]; cbv beta.

Lemma coefficient_add_refines a b : coefficient_add a b <: Binary Add a b.
Proof.
  destruct a, b; try easy. unfold coefficient_add, join_coefficients. destruct (_ && _)%bool; [|easy].
  intros _. cbn [value]. now rewrite Q2R_red, Q2R_plus.
Qed.

Lemma coefficient_mul_refines a b : coefficient_mul a b <: Binary Mul a b.
Proof.
  unfold coefficient_mul. destruct (term_eqb a one) eqn:Ea; [apply term_eqb_eq in Ea as ->; refinements; ring|].
  destruct (term_eqb b one) eqn:Eb; [apply term_eqb_eq in Eb as ->; refinements; ring|].
  destruct a, b; try easy. unfold join_coefficients. destruct (_ && _)%bool; [|easy].
  intros _. cbn [value]. now rewrite Q2R_red, Q2R_mult.
Qed.

Lemma coefficient_apply_refines op a : coefficient_apply op a <: Unary op a.
Proof.
  destruct op; try easy; destruct a as [q| | | |]; try easy; cbn [coefficient_apply].
  - intros _. split; [easy|apply Q2R_opp].
  - destruct (Qeq_bool q 0) eqn:E; [easy|]. apply Qeq_bool_neq in E. intros _. split; [|now apply Q2R_inv].
    split; [easy|]. intros Zero. apply E, eqR_Qeq. now rewrite Q2R_integer.
Qed.

Lemma as_constant_term f c : as_constant f = Some c -> f = constant_sum c.
Proof. destruct f as [|[d []] []]; try easy. now intros [= ->]. Qed.

Lemma constant_refines c : sum_term (constant_sum c) <: c.
Proof. refinements. ring. Qed.

Lemma scale_refines c f : sum_term (scale c f) <: Binary Mul c (sum_term f).
Proof.
  induction f as [|[d r] f IH]; [now intros [[?%valueless_defined _] _]|].
  assert (Head := coefficient_mul_refines c d). destruct f as [|m f]; [cbn [scale map]; refinements; ring|].
  change (scale c ((d, r) :: m :: f)) with ((coefficient_mul c d, r) :: scale c (m :: f)).
  set (rest := m :: f) in *. clearbody rest. refinements. ring.
Qed.

Lemma insert_refines c r f : sum_term (insert c r f) <: sum_term ((c, r) :: f).
Proof.
  induction f as [|[d s] f IH]; [easy|]. cbn [insert]. destruct (Pos.compare_spec r s) as [<-| |]; [|easy|].
  - assert (Head := coefficient_add_refines d c). refinements. ring.
  - refinements. ring.
Qed.

Lemma plus_refines f g : sum_term (plus f g) <: Binary Add (sum_term f) (sum_term g).
Proof.
  induction g as [|[c r] g IH]; [cbn [plus fold_right]; refinements; ring|].
  assert (Head := insert_refines c r (plus f g)). change (plus f (_ :: g)) with (insert c r (plus f g)).
  refinements. ring.
Qed.

Lemma minus_refines f g : sum_term (minus f g) <: Binary Sub (sum_term f) (sum_term g).
Proof.
  unfold minus. assert (Opposite := scale_refines (Num (-1)) g).
  assert (Sum := plus_refines f (scale (Num (-1)) g)). refinements. ring.
Qed.

Lemma operands_ensures f : ensures read (operands f) (fun rs => products_term (map read rs) = sum_term f).
Proof.
  induction f as [|[c r] f IH]; [now apply ensures_give|]. cbn [operands].
  step intern_ensures. intros k. step IH. intros rest. apply ensures_give. simpl. now intros -> ->.
Qed.

Lemma register_ensures f : ensures read (register f) (fun r => read r <: sum_term f).
Proof.
  assert (General : ensures read (do rs <- operands f; intern (Products, rs)) (fun r => read r <: sum_term f)).
  { step operands_ensures. intros rs. last_step intern_ensures. now intros r -> <-. }
  unfold register. destruct (as_constant f) as [c|] eqn:E.
  - apply as_constant_term in E as ->. last_step intern_ensures. intros r H. refinements. ring.
  - destruct f as [|[[[[|[]|] []]| | | |] r] []]; try exact General. apply ensures_give. refinements. ring.
Qed.

Lemma apply_ensures op rs : yields (apply op rs) (operation_term op (map read rs)).
Proof.
  step intern_ensures. intros r. apply ensures_give. intros H. red in H. cbn [fst snd] in H. rewrite <- H. clear H.
  refinements. ring.
Qed.

Lemma call_ensures op f : yields (call op f) (Unary op (sum_term f)).
Proof. step register_ensures. intros r. last_step apply_ensures. intros g Hg Hr. now refinements. Qed.

Lemma factor_ensures f : ensures read (factor f) (fun m => Binary Mul (fst m) (read (snd m)) <: sum_term f).
Proof.
  destruct f as [|[c r] []]; try (step register_ensures; intros s); apply ensures_give; intros;
    refinements; lra.
Qed.

Lemma square_ensures r : yields (square r) (Binary Mul (read r) (read r)).
Proof.
  step inspect_ensures. intros n.
  assert (Plain : forall P : Prop,
    ensures read (apply Products [r; r]) (fun f => P -> sum_term f <: Binary Mul (read r) (read r))).
  { intros P. last_step apply_ensures. intros f H _. refinements. ring. }
  destruct n as [[| | | | |[]] [|u []]]; try apply Plain. clear Plain.
  step apply_ensures. intros size. apply ensures_give. intros Size Root.
  assert (Half := scale_refines half (plus (atom u) size)). assert (Sum := plus_refines (atom u) size).
  refinements. destruct (Rle_dec 0 (value (read u) x)).
  - rewrite sqrt_sqrt, Rabs_pos_eq; lra.
  - rewrite sqrt_neg_0, Rabs_left; lra.
Qed.

Lemma multiply_ensures r s : yields (multiply r s) (Binary Mul (read r) (read s)).
Proof.
  unfold multiply. destruct (Pos.compare_spec r s) as [<-| |]; [apply square_ensures|..];
    last_step apply_ensures; intros f Hf; refinements; ring.
Qed.

Lemma product_ensures f g : yields (product f g) (Binary Mul (sum_term f) (sum_term g)).
Proof.
  unfold product. destruct (as_constant f) as [c|] eqn:Ef; [|destruct (as_constant g) as [c|] eqn:Eg].
  - apply as_constant_term in Ef as ->. apply ensures_give. assert (H := scale_refines c g). refinements. ring.
  - apply as_constant_term in Eg as ->. apply ensures_give. assert (H := scale_refines c f). refinements. ring.
  - step factor_ensures. intros [c r]. step factor_ensures. intros [d s]. step multiply_ensures. intros p.
    apply ensures_give. intros Hp Hg Hf. assert (Factor := coefficient_mul_refines c d).
    assert (Scaled := scale_refines (coefficient_mul c d) p). refinements. nra.
Qed.

Lemma power_ensures f n : yields (power f n) (Unary (Pow n) (sum_term f)).
Proof.
  induction n as [n IH|n IH|]; cbn [power].
  - step IH. intros p. step product_ensures. intros q. last_step product_ensures. intros g Hg Hq Hp. clear IH.
    refinements. rewrite Pos2Nat.inj_xI. simpl. rewrite Nat.add_0_r, pow_add. ring.
  - step IH. intros p. last_step product_ensures. intros g Hg Hp. clear IH.
    refinements. rewrite Pos2Nat.inj_xO. simpl. now rewrite Nat.add_0_r, pow_add.
  - apply ensures_give. refinements. simpl. ring.
Qed.

Local Notation over a b := (Binary Mul (sum_term a) (Unary Inv (read b))).

Lemma as_quotient_ensures f :
  ensures read (as_quotient f) (fun parts => match parts with Some (a, b) => over a b <: sum_term f | None => True end).
Proof.
  destruct f as [|[c r] []]; try now apply ensures_give. step inspect_ensures. intros n. apply ensures_give.
  destruct n as [[] [|a [|b []]]]; try easy. intros H. refinements. ring.
Qed.

Lemma divide_ensures f g : yields (divide f g) (Binary Mul (sum_term f) (sum_term g)).
Proof.
  step as_quotient_ensures. intros [[a b]|]; [|now last_step product_ensures].
  step product_ensures. intros p. step register_ensures. intros r. last_step apply_ensures. intros q Hq Hr Hp Hg.
  refinements. nra.
Qed.

Lemma arctangent_ensures f : yields (arctangent f) (Unary Atan (sum_term f)).
Proof.
  step as_quotient_ensures. intros [[a b]|]; step register_ensures; intros r; last_step apply_ensures;
    intros g Hg Hr Hf; refinements; f_equal; [easy|field].
Qed.

Lemma extreme_ensures side f g :
  let both := Binary Add (sum_term f) (sum_term g) in
  let distance := Unary Abs (Binary Sub (sum_term f) (sum_term g)) in
  yields (extreme side f g) (Binary Mul half (Binary Add both (Binary Mul (Num side) distance))).
Proof.
  cbv zeta. step call_ensures. intros d. apply ensures_give. intros Distance.
  assert (Difference := minus_refines f g). assert (Sum := plus_refines f g).
  assert (Signed := scale_refines (Num side) d). assert (Twice := plus_refines (plus f g) (scale (Num side) d)).
  assert (Half := scale_refines half (plus (plus f g) (scale (Num side) d))). now refinements.
Qed.

Theorem rewrite_unary_ensures op f : yields (rewrite_unary op f) (Unary op (sum_term f)).
Proof.
  unfold rewrite_unary. destruct (as_constant f) as [c|] eqn:E.
  { apply as_constant_term in E as ->. apply ensures_give. assert (H := coefficient_apply_refines op c).
    refinements; rewrite ?Rmult_1_r, ?Rplus_0_r; easy. }
  destruct op; try apply call_ensures; [| |apply power_ensures|apply arctangent_ensures].
  - apply ensures_give. assert (H := scale_refines (Num (-1)) f). refinements. ring.
  - step register_ensures. intros r. last_step apply_ensures. intros g Hg Hr. refinements. ring.
Qed.

Theorem rewrite_binary_ensures op dividing f g :
  yields (rewrite_binary op dividing f g) (Binary op (sum_term f) (sum_term g)).
Proof.
  destruct op; cbn [rewrite_binary].
  1: apply ensures_give, plus_refines.
  1: apply ensures_give, minus_refines.
  1: destruct dividing; [apply divide_ensures|apply product_ensures].
  all: destruct (as_constant f) as [c|] eqn:Ef; [destruct (as_constant g) as [d|] eqn:Eg|].
  1, 4: apply as_constant_term in Ef as ->, Eg as ->; apply ensures_give; refinements.
  1, 2: now rewrite !Rmult_1_r, !Rplus_0_r.
  all: last_step extreme_ensures; intros h H; refinements; unfold Rmin, Rmax; destruct (Rle_dec _ _); split_Rabs; lra.
Qed.

End Correct.
