(** Translates a statement to a formula, and states what the checker is for. *)

From Coq Require Import ZArith QArith Reals Lra List Classical ClassicalDedekindReals.
From Tricover.checker Require Import Vocabulary Term Derivative Formula Syntax Slope Certificate.
From Tricover.checker Require Encoding.
Import ListNotations.
Local Open Scope R_scope.

(** * Functions that terms lack *)

(** By the half angle, which has no pole at the ends. *)
Definition arcsine a :=
  let sine := Binary Max (Num (-1)) (Binary Min one a) in
  (two * Unary Atan (sine / (one + Unary Sqrt (one - Unary (Pow 2) sine))))%term.

Lemma asin_clamped r : asin (Rmax (-1) (Rmin 1 r)) = asin r.
Proof. unfold asin, Rmax, Rmin. repeat destruct (Rle_dec _ _); lra. Qed.

Lemma arcsine_value a x : value (arcsine a) x = asin (value a x).
Proof.
  unfold arcsine. values. rewrite <- asin_clamped. set (s := Rmax _ _).
  assert (Range : -1 <= s <= 1) by (unfold s, Rmax, Rmin; repeat destruct (Rle_dec _ _); lra).
  assert (Bound := asin_bound s). assert (Pi := PI_RGT_0).
  rewrite Rmult_1_r. fold (Rsqr s). rewrite <- cos_asin by easy. rewrite <- (sin_asin s) at 1 by easy.
  replace (asin s) with (2 * (asin s / 2)) by lra. f_equal. rewrite sin_2a, cos_2a_cos.
  assert (0 < cos (asin s / 2)) by (apply cos_gt_0; lra).
  rewrite <- (atan_tan (asin s / 2)) at 5 by lra. f_equal. unfold tan. field. nra.
Qed.

Lemma acos_by_asin r : acos r = PI / 2 - asin r.
Proof. unfold acos, asin. repeat destruct (Rle_dec _ _); lra. Qed.

Definition integer_power a n :=
  match n with Z0 => one | Zpos n => apply1 (Pow n) a | Zneg n => apply1 Inv (apply1 (Pow n) a) end.

Lemma integer_power_value a n x : value (integer_power a n) x = powerRZ (value a x) n.
Proof. destruct n; now values. Qed.

(** A power, and the terms that must be defined for it to be right. *)
Definition any_power a b :=
  match b with
  | Num (n # 1) => (integer_power a n, [])
  | _ => (Unary Exp (b * Unary Ln a), [Unary Ln a])
  end.

Lemma ite_yes (P : Prop) a b : P -> ite P a b = a.
Proof. unfold ite. destruct (sig_not_dec P); tauto. Qed.

Lemma ite_no (P : Prop) a b : ~ P -> ite P a b = b.
Proof. unfold ite. destruct (sig_not_dec P); tauto. Qed.

Lemma any_power_value a b x :
  all_defined (snd (any_power a b)) x -> value (fst (any_power a b)) x = power (value a x) (value b x).
Proof.
  assert (Real : all_defined [Unary Ln a] x -> value (Unary Exp (b * Unary Ln a)) x = power (value a x) (value b x)).
  { intros [_ Base]%Forall_inv. values. unfold power. destruct (classic (value b x = IZR (Int_part (value b x)))) as [E|E].
    - now rewrite ite_yes, powerRZ_Rpower, <- E.
    - now rewrite ite_no, ite_yes. }
  destruct b as [[n []]| | | |]; try exact Real. intros _. cbn [any_power fst value].
  assert (Whole : Int_part (IZR n) = n).
  { unfold Int_part. rewrite <- (tech_up _ (n + 1)); [ring|rewrite plus_IZR; lra..]. }
  unfold power. now rewrite integer_power_value, Q2R_integer, Whole, ite_yes.
Qed.

(** * Expressions *)

(** 1 where the relation holds, and 0 elsewhere. *)
Definition indicate r (a b : term) : term :=
  match r with
  | Less => one - Unary Step (a - b)
  | AtMost => Unary Step (b - a)
  | Equal => Unary Step (b - a) * Unary Step (a - b)
  | AtLeast => Unary Step (a - b)
  end%term.

Definition translation := (term * list term)%type.
Definition map1 (f : term -> term) (a : translation) : translation := (f (fst a), snd a).
Definition map2 (f : term -> term -> term) (a b : translation) : translation := (f (fst a) (fst b), snd a ++ snd b).

(** The term has the expression's value wherever those of the list are defined. *)
Fixpoint translate e : translation :=
  match e with
  | Integer n => (Num (n # 1), [])
  | Decimal q => (Num (Qred q), [])
  | HalfTurn => (Pi, [])
  | Named v => (Var v, [])
  | Call1 op a => map1 (apply1 op) (translate a)
  | Call2 op a b => map2 (apply2 op) (translate a) (translate b)
  | Quotient a b => map2 (fun a b => a / b)%term (translate a) (translate b)
  | Arcsine a => map1 arcsine (translate a)
  | Arccosine a => map1 (fun a => half * Pi - arcsine a)%term (translate a)
  | Natural a n => map1 (fun a => integer_power a (Z.of_nat n)) (translate a)
  | Power a b =>
    let a := translate a in let b := translate b in let p := any_power (fst a) (fst b) in
    (fst p, snd a ++ snd b ++ snd p)
  | Choice p a b =>
    let c := indicator p in
    map2 (apply2 Add) (map2 (apply2 Mul) c (translate a)) (map2 (fun c b => (one - c) * b)%term c (translate b))
  | Slope a v b =>
    let a := translate a in let b := translate b in
    (instantiate v (fst b) (derivative v (fst a)), snd b ++ slope_needs v (fst b) (fst a) (snd a))
  end
with indicator p : translation :=
  match p with
  | Compare r a b => map2 (indicate r) (translate a) (translate b)
  | Not p => map1 (apply2 Sub one) (indicator p)
  | Conjunction p q => map2 (apply2 Mul) (indicator p) (indicator q)
  | Disjunction p q => map2 (fun p q => one - (one - p) * (one - q))%term (indicator p) (indicator q)
  | Implication p q => map2 (fun p q => one - p * (one - q))%term (indicator p) (indicator q)
  end.

Definition indicates (P : Prop) r := P /\ r = 1 \/ ~ P /\ r = 0.

Lemma all_defined_app ts us x : all_defined (ts ++ us) x <-> all_defined ts x /\ all_defined us x.
Proof. apply Forall_app. Qed.

Lemma translate_correct :
  (forall e x, all_defined (snd (translate e)) x -> number e x = value (fst (translate e)) x) /\
  (forall p x, all_defined (snd (indicator p)) x -> indicates (meaning p x) (value (fst (indicator p)) x)).
Proof.
  apply syntax_induction; intros *; cbn [translate indicator number meaning map1 map2 fst snd].
  - intros _. now values.
  - intros _. symmetry. apply Q2R_red.
  - easy.
  - easy.
  - intros IH x Da. now rewrite apply1_value, IH.
  - intros IHa b IHb x [Da Db]%all_defined_app. now rewrite apply2_value, IHa, IHb.
  - intros IHa b IHb x [Da Db]%all_defined_app. values. now rewrite IHa, IHb.
  - intros IH x Da. now rewrite arcsine_value, IH.
  - intros IH x Da. rewrite apply2_value, arcsine_value, acos_by_asin, IH by easy. values. lra.
  - intros IH n x Da. now rewrite integer_power_value, <- pow_powerRZ, IH.
  - intros IHa b IHb x [Da [Db Dp]%all_defined_app]%all_defined_app. now rewrite any_power_value, IHa, IHb.
  - intros IHp a IHa b IHb x [[Dp Da]%all_defined_app [_ Db]%all_defined_app]%all_defined_app. values.
    destruct (IHp x Dp) as [[Yes ->]|[No ->]]; [rewrite ite_yes, IHa|rewrite ite_no, IHb]; try easy; ring.
  - intros IHa v b IHb x [Db Da]%all_defined_app. rewrite IHb by easy. exact (slope_correct _ _ _ _ _ _ IHa Da).
  - intros IHa b IHb x [Da Db]%all_defined_app. rewrite IHa, IHb by easy. unfold indicates.
    destruct r; values; repeat destruct (Rle_dec _ _); lra.
  - intros IH x Dp. values. destruct (IH x Dp) as [[? ->]|[? ->]]; [right|left]; (split; [tauto|ring]).
  - intros IHp q IHq x [[[? E]|[? E]]%IHp [[? E']|[? E']]%IHq]%all_defined_app; values; rewrite E, E';
      constructor; (split; [tauto|ring]).
  - intros IHp q IHq x [[[? E]|[? E]]%IHp [[? E']|[? E']]%IHq]%all_defined_app; values; rewrite E, E';
      constructor; (split; [tauto|ring]).
  - intros IHp q IHq x [[[? E]|[? E]]%IHp [[? E']|[? E']]%IHq]%all_defined_app; values; rewrite E, E';
      constructor; (split; [tauto|ring]).
Qed.

(** * Statements *)

Definition compare r (truth : bool) (a b : term) :=
  match r, truth with
  | Less, true => Is Positive (b - a)
  | Less, false | AtLeast, true => Is Nonnegative (a - b)
  | AtMost, true => Is Nonnegative (b - a)
  | AtMost, false => Is Positive (a - b)
  | AtLeast, false => Is Positive (b - a)
  | Equal, true => Is Zero (a - b)
  | Equal, false => Or (Is Positive (a - b)) (Is Positive (b - a))
  end.

(** A formula which implies that the statement has the given truth. *)
Fixpoint formula_for p (truth : bool) :=
  match p with
  | Compare r a b =>
    let a := translate a in let b := translate b in
    fold_right (fun t => And (Defined t)) (compare r truth (fst a) (fst b)) (snd a ++ snd b)
  | Not p => formula_for p (negb truth)
  | Conjunction p q => (if truth then And else Or) (formula_for p truth) (formula_for q truth)
  | Disjunction p q => (if truth then Or else And) (formula_for p truth) (formula_for q truth)
  | Implication p q => (if truth then Or else And) (formula_for p (negb truth)) (formula_for q truth)
  end.

Lemma guarded_true ts f x : true_at (fold_right (fun t => And (Defined t)) f ts) x -> all_defined ts x /\ true_at f x.
Proof. induction ts; simpl; [split; [constructor|easy]|]. intros [Head [Tail H]%IHts]. split; [now constructor|easy]. Qed.

Lemma formula_for_correct p x :
  (true_at (formula_for p true) x -> meaning p x) /\ (true_at (formula_for p false) x -> ~ meaning p x).
Proof.
  induction p; try (simpl; tauto). cbn [formula_for meaning].
  split; intros [[Da Db]%all_defined_app H]%guarded_true; revert H;
    rewrite !(proj1 translate_correct) by easy; destruct r; values; lra.
Qed.

Definition accepts p c := certifies c (formula_for p true).

Theorem checker_correct p c x : accepts p c = true -> meaning p x.
Proof. intros H. now apply formula_for_correct, (certifies_correct c). Qed.
