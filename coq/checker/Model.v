(** Taylor models, and their one basic operation: a sum of products.

    A model is a polynomial on the cube and a radius. The polynomial is a list of forms, by rising degree. *)

From Coq Require Import Arith Reals Lra Lia Floats List.
From Tricover.checker Require Import ModelFloat ModelForm.
Import ListNotations.
Local Open Scope R_scope.

(** * Polynomials *)

Definition polynomial := list form.

Fixpoint summed (f : form -> R) (p : polynomial) := match p with [] => 0 | a :: p => f a + summed f p end.

Notation polynomial_value t := (summed (form_value t 0)).

Fixpoint polynomial_add (p q : polynomial) :=
  match p, q with
  | [], _ => q
  | _, [] => p
  | a :: p, b :: q => form_add a b :: polynomial_add p q
  end.

(** The first [count] forms of the product, none of which has a degree above [order]. *)
Fixpoint polynomial_mul order count (p q : polynomial) :=
  match count, p with
  | S fewer, a :: p =>
    polynomial_add (map (form_mul order a) (firstn count q)) (Empty :: polynomial_mul order fewer p q)
  | _, _ => []
  end.

(** Bounds what that product leaves out, given the norms of the forms. *)
Fixpoint cut count (p q : list float) :=
  match p with
  | [] => 0%float
  | a :: p => a *^ total (skipn count q) +^ cut (pred count) p q
  end.

Lemma summed_split f n p : summed f p = summed f (firstn n p) + summed f (skipn n p).
Proof. revert p. induction n as [|n IH]; intros [|a p]; simpl; try lra. rewrite (IH p). lra. Qed.

Lemma summed_mass_nonnegative p : 0 <= summed mass p.
Proof. induction p as [|a p]; simpl; [lra|]. generalize (weigh_nonnegative a). lra. Qed.

Lemma caps_total (f : form -> R) p : (forall a, caps (norm a) (f a)) -> caps (total (map norm p)) (summed f p).
Proof. intros H. induction p; [exact caps_zero|now apply caps_add]. Qed.

Lemma caps_form_value t i a : caps (norm a) (form_value t i a).
Proof. apply (caps_weaken _ _ _ (caps_norm a)), (Rle_trans _ _ _ (form_value_mass t i a)), Rle_abs. Qed.

Lemma caps_polynomial_value t p : caps (total (map norm p)) (polynomial_value t p).
Proof. apply caps_total, caps_form_value. Qed.

Lemma total_finite p : finite (total (map norm p)) -> Forall form_finite p.
Proof. induction p; [constructor|]. intros [[_ F]%norm_onto_finite Rest]%add_up_finite. auto. Qed.

Section Polynomials.

Variable t : cube.

Definition polynomial_near n p exact gross :=
  Forall form_finite p -> near n (polynomial_value t p) (summed (weigh 0) p) exact gross.

Lemma polynomial_near_weaken n m p x x' g g' :
  polynomial_near n p x g -> (n <= m)%nat -> x = x' -> g <= g' -> polynomial_near m p x' g'.
Proof. intros H ? ? ? F%H. eauto using near_weaken. Qed.

Lemma polynomial_near_nil n x g : x = 0 -> 0 <= g -> polynomial_near n [] x g.
Proof. intros -> Gross _. now apply (near_weaken n _ _ _ _ _ _ _ (near_zero n)). Qed.

Lemma polynomial_near_cons n a p x y g h :
  form_near t n 0 a x g -> polynomial_near n p y h -> polynomial_near n (a :: p) (x + y) (g + h).
Proof. intros Ha Hp [Fa Fp]%Forall_cons_iff. apply near_apart; auto. Qed.

Lemma polynomial_near_self p : polynomial_near 0 p (polynomial_value t p) (summed (weigh 0) p).
Proof.
  induction p; [apply polynomial_near_nil; simpl; lra|]. apply polynomial_near_cons; auto using form_near_self.
Qed.

Lemma polynomial_add_finite p : forall q,
  Forall form_finite (polynomial_add p q) -> Forall form_finite p /\ Forall form_finite q.
Proof.
  induction p as [|a p IH]; intros [|b q]; simpl; auto.
  intros [[]%form_add_finite []%IH]%Forall_cons_iff. auto.
Qed.

Lemma polynomial_add_once p : forall q,
  polynomial_near 1 (polynomial_add p q)
    (polynomial_value t p + polynomial_value t q) (summed (weigh 0) p + summed (weigh 0) q).
Proof.
  induction p as [|a p IH]; intros [|b q]; cbn [polynomial_add];
    try (eapply polynomial_near_weaken; [apply polynomial_near_self|auto|simpl; lra..]).
  eapply polynomial_near_weaken; [apply polynomial_near_cons; [apply form_add_once|apply IH]|easy|simpl; lra..].
Qed.

Lemma polynomial_add_near n p q x y g h :
  polynomial_near n p x g -> polynomial_near n q y h -> polynomial_near (S n) (polynomial_add p q) (x + y) (g + h).
Proof.
  intros Hp Hq F. destruct (polynomial_add_finite _ _ F).
  apply (near_again _ _ _ _ _ _ _ (polynomial_add_once p q F)), near_apart; auto.
Qed.

Lemma row_near order a q :
  polynomial_near (S order) (map (form_mul order a) q)
    (form_value t 0 a * polynomial_value t q) (mass a * summed mass q).
Proof.
  induction q as [|b q IH]; [apply polynomial_near_nil; simpl; lra|].
  eapply polynomial_near_weaken; [apply polynomial_near_cons; [apply form_mul_near|apply IH]|easy|simpl; lra..].
Qed.

(** The exact value of what a product leaves out. *)
Fixpoint left_out count p q :=
  match p with
  | [] => 0
  | a :: p => form_value t 0 a * polynomial_value t (skipn count q) + left_out (pred count) p q
  end.

Lemma caps_cut p q : forall count, caps (cut count (map norm p) (map norm q)) (left_out count p q).
Proof.
  induction p as [|a p IH]; intros count; [exact caps_zero|]. cbn [cut map left_out]. rewrite skipn_map.
  auto using caps_add, caps_mul, caps_form_value, caps_polynomial_value.
Qed.

Lemma left_out_all p q : left_out 0 p q = polynomial_value t p * polynomial_value t q.
Proof. induction p as [|a p IH]; simpl; rewrite ?IH; ring. Qed.

Theorem polynomial_mul_near order q count : forall p,
  polynomial_near (count + S order) (polynomial_mul order count p q)
    (polynomial_value t p * polynomial_value t q - left_out count p q) (summed mass p * summed mass q).
Proof.
  induction count as [|fewer IH]; intros p.
  { apply polynomial_near_nil; [rewrite left_out_all; ring|]. auto using Rmult_le_pos, summed_mass_nonnegative. }
  destruct p as [|a p]; [apply polynomial_near_nil; simpl; lra|].
  eapply polynomial_near_weaken; [apply (polynomial_add_near (fewer + S order))|easy|..].
  - eapply polynomial_near_weaken; [apply row_near|lia|reflexivity|apply Rle_refl].
  - apply polynomial_near_cons; [apply (form_near_empty _ _ _ 0 0); lra|apply IH].
  - cbn [left_out summed pred]. rewrite (summed_split _ (S fewer) q). ring.
  - cbn [summed]. rewrite (summed_split mass (S fewer) q).
    generalize (weigh_nonnegative a), (summed_mass_nonnegative (skipn (S fewer) q)). nra.
Qed.

End Polynomials.

(** * Models *)

(** The norms of the forms and their total are kept, since a model is used many times. *)
Record model := { forms : polynomial; norms : list float; size : float; radius : float }.

Definition measured m := norms m = map norm (forms m) /\ size m = total (norms m).

(** A radius that is not finite says nothing. *)
Definition usable m := is_finite (radius m).

(** At the point [t] of the cube, the number [r] is within the radius of the polynomial. *)
Definition fits t m r := measured m /\ caps (radius m) (r - polynomial_value t (forms m)).

Definition measure p r :=
  let norms := map norm p in
  let size := total norms in
  {| forms := p; norms := norms; size := size; radius := if is_finite size then r else nan |}.

Definition with_radius m r := {| forms := forms m; norms := norms m; size := size m; radius := r |}.

Definition unknown := measure [] nan.
Definition exactly c := measure [Coefficient c] 0.
Definition widen m error := with_radius m (radius m +^ error).
Definition magnitude m := size m +^ radius m.

(** If P and Q are the polynomials of a and b, then a * b - P * Q = (a - P) * b + (b - Q) * P. *)
Definition product_error order a b :=
  cut (S order) (norms a) (norms b) +^ radius a *^ magnitude b +^ radius b *^ size a.

Fixpoint accumulate order pairs : polynomial * float * float :=
  match pairs with
  | [] => ([], 0, 0)%float
  | (a, b) :: pairs =>
    let '(p, error, gross) := accumulate order pairs in
    (polynomial_add (polynomial_mul order (S order) (forms a) (forms b)) p,
     product_error order a b +^ error, size a *^ size b +^ gross)
  end.

(** a * b + c * d + ..., for the pairs (a, b), (c, d), ... *)
Definition products order pairs :=
  let '(p, error, gross) := accumulate order pairs in
  measure p (error +^ roundoff (length pairs + (S order + S order)) *^ gross).

Lemma measure_usable p r : usable (measure p r) = true -> finite r.
Proof. unfold usable. cbn [radius measure]. now destruct (is_finite (total _)). Qed.

Section Models.

Variable t : cube.

Lemma fits_equal m r s : fits t m r -> r = s -> fits t m s.
Proof. now intros H <-. Qed.

Lemma measure_fits p error r :
  (Forall form_finite p -> caps error (r - polynomial_value t p)) -> fits t (measure p error) r.
Proof.
  intros H. split; [easy|]. cbn [radius measure forms].
  destruct (is_finite _) eqn:F; [|discriminate]. now apply H, total_finite.
Qed.

Lemma polynomial_fits p : fits t (measure p 0) (polynomial_value t p).
Proof. apply measure_fits. intros _. apply (caps_equal _ _ _ caps_zero). ring. Qed.

Lemma unknown_fits r : fits t unknown r.
Proof. now apply measure_fits. Qed.

Lemma exactly_fits c : fits t (exactly c) (real c).
Proof. apply (fits_equal _ _ _ (polynomial_fits _)). simpl. ring. Qed.

Lemma widen_fits m error r s : fits t m r -> caps error (s - r) -> fits t (widen m error) s.
Proof. intros [M H] Error. split; [easy|]. apply (caps_equal _ _ _ (caps_add _ _ _ _ H Error)). simpl. ring. Qed.

Lemma caps_size m : measured m -> caps (size m) (polynomial_value t (forms m)).
Proof. intros [N ->]. rewrite N. apply caps_polynomial_value. Qed.

Lemma caps_size_mass m : measured m -> caps (size m) (summed mass (forms m)).
Proof. intros [N ->]. rewrite N. apply caps_total, caps_norm. Qed.

Lemma caps_magnitude m r : fits t m r -> caps (magnitude m) r.
Proof. intros [M%caps_size H]. apply (caps_equal _ _ _ (caps_add _ _ _ _ M H)). ring. Qed.

Lemma caps_product_error order a b r s : fits t a r -> fits t b s ->
  caps (product_error order a b)
    (r * s - (polynomial_value t (forms a) * polynomial_value t (forms b) - left_out t (S order) (forms a) (forms b))).
Proof.
  intros [Ma Ha] Fb. assert (Magnitude := caps_magnitude _ _ Fb). destruct Fb as [Mb Hb].
  unfold product_error. rewrite (proj1 Ma), (proj1 Mb). eapply caps_equal.
  - apply caps_add; [apply caps_add; [apply (caps_cut t)|]|]; apply caps_mul; eauto using caps_size.
  - ring.
Qed.

Inductive pairs_fit : list (model * model) -> R -> Prop :=
| pairs_nil : pairs_fit [] 0
| pairs_cons a b pairs r s rest :
  fits t a r -> fits t b s -> pairs_fit pairs rest -> pairs_fit ((a, b) :: pairs) (r * s + rest).

Lemma accumulate_correct order pairs r : pairs_fit pairs r ->
  let '(p, error, gross) := accumulate order pairs in
  exists x g, polynomial_near t (length pairs + (S order + S order)) p x g /\ caps error (r - x) /\ caps gross g.
Proof.
  induction 1 as [|a b pairs r s rest Fa Fb _ IH]; cbn [accumulate].
  { exists 0, 0. rewrite Rminus_0_r. auto using polynomial_near_nil, caps_zero, Rle_refl. }
  destruct (accumulate order pairs) as [[p error] gross], IH as (x & g & Near & Error & Gross).
  do 2 eexists. split; [|split].
  - apply polynomial_add_near; [|exact Near].
    eapply polynomial_near_weaken; [apply polynomial_mul_near|apply Nat.le_add_l|reflexivity|apply Rle_refl].
  - apply (caps_equal _ _ _ (caps_add _ _ _ _ (caps_product_error order _ _ _ _ Fa Fb) Error)). ring.
  - destruct Fa, Fb. auto using caps_add, caps_mul, caps_size_mass.
Qed.

Theorem products_fit order pairs r : pairs_fit pairs r -> fits t (products order pairs) r.
Proof.
  intros H%(accumulate_correct order). unfold products.
  destruct (accumulate order pairs) as [[p error] gross], H as (x & g & Near & Error & Gross).
  apply measure_fits. intros (_ & _ & Rounding)%Near.
  apply (caps_equal _ ((r - x) + (x - polynomial_value t p))); [|ring]. apply (caps_add _ _ _ _ Error).
  apply (caps_weaken _ _ _ (caps_mul _ _ _ _ (caps_roundoff _) Gross)).
  rewrite Rabs_minus_sym. apply (Rle_trans _ _ _ Rounding), Rle_abs.
Qed.

End Models.

Definition plus_one := exactly 1.
Definition minus_one := exactly (-1).

Lemma plus_one_fits t : fits t plus_one 1.
Proof. rewrite <- real_one. apply exactly_fits. Qed.

Lemma minus_one_fits t : fits t minus_one (-1).
Proof. rewrite <- real_minus_one. apply exactly_fits. Qed.

Create HintDb fits discriminated.
#[export] Hint Constants Opaque : fits.
#[export] Hint Resolve plus_one_fits minus_one_fits exactly_fits polynomial_fits : fits.

(** For a sum of products that is spelt out. Leaves the factors that it cannot find, and an equation of reals. *)
Ltac fit_products :=
  eapply fits_equal; [apply products_fit; repeat apply pairs_cons; try apply pairs_nil; eauto with nocore fits|].
