(** Terms over the reals: the expressions that the checker works on. *)

From Coq Require Import Arith PArith ZArith QArith Qreals Reals Lra List.
From Tricover.checker Require Atanc.
Local Open Scope R_scope.

(** [Step c] is 1 where [0 <= c], and 0 elsewhere. It stands in for a condition.
    [Atanc 0] is [atanc_sqrt], and the others give its derivatives. *)
Inductive unary := Neg | Inv | Pow (n : positive) | Sqrt | Abs | Step | Sin | Cos | Atan | Exp | Ln | Atanc (k : nat).
Inductive binary := Add | Sub | Mul | Min | Max.

Inductive term :=
| Num (q : Q)
| Pi
| Var (v : positive)
| Unary (op : unary) (a : term)
| Binary (op : binary) (a b : term).

Definition point := positive -> R.

Definition unary_value op r :=
  match op with
  | Neg => - r | Inv => / r | Pow n => r ^ Pos.to_nat n | Sqrt => sqrt r | Abs => Rabs r
  | Step => if Rle_dec 0 r then 1 else 0
  | Sin => sin r | Cos => cos r | Atan => atan r | Exp => exp r | Ln => ln r
  | Atanc k => Atanc.atanc k r
  end.

Definition binary_value op r s :=
  match op with Add => r + s | Sub => r - s | Mul => r * s | Min => Rmin r s | Max => Rmax r s end.

Fixpoint value t (x : point) : R :=
  match t with
  | Num q => Q2R q
  | Pi => PI
  | Var v => x v
  | Unary op a => unary_value op (value a x)
  | Binary op a b => binary_value op (value a x) (value b x)
  end.

(** Every term has a value, but the rules of calculus need more. *)
Definition domain op r := match op with Inv => r <> 0 | Ln => 0 < r | Atanc _ => -1 < r | _ => True end.

Fixpoint defined t x : Prop :=
  match t with
  | Unary op a => defined a x /\ domain op (value a x)
  | Binary _ a b => defined a x /\ defined b x
  | _ => True
  end.

Definition update {A} (x : positive -> A) v (a : A) := fun w => if Pos.eqb w v then a else x w.

Lemma value_ext t x y : (forall v, x v = y v) -> value t x = value t y.
Proof. intros H. induction t; simpl; congruence. Qed.

Lemma value_update_self t x v : value t (update x v (x v)) = value t x.
Proof. apply value_ext. intros w. unfold update. destruct (Pos.eqb_spec w v); congruence. Qed.

(** * Equality

    Tests are joined by [if], since [vm_compute] would evaluate both sides of [&&]. *)

Scheme Equality for binary.

Definition unary_eqb op op' :=
  match op, op' with
  | Pow n, Pow m => Pos.eqb n m
  | Atanc k, Atanc l => Nat.eqb k l
  | Neg, Neg | Inv, Inv | Sqrt, Sqrt | Abs, Abs | Step, Step
  | Sin, Sin | Cos, Cos | Atan, Atan | Exp, Exp | Ln, Ln => true
  | _, _ => false
  end.

Lemma unary_eqb_eq op op' : unary_eqb op op' = true -> op = op'.
Proof. destruct op, op'; try easy; intros H; f_equal; [now apply Pos.eqb_eq|now apply Nat.eqb_eq]. Qed.

Fixpoint term_eqb s t :=
  match s, t with
  | Num (n # d), Num (n' # d') => if Z.eqb n n' then Pos.eqb d d' else false
  | Pi, Pi => true
  | Var v, Var w => Pos.eqb v w
  | Unary op a, Unary op' a' => if unary_eqb op op' then term_eqb a a' else false
  | Binary op a b, Binary op' a' b' =>
    if binary_beq op op' then if term_eqb b b' then term_eqb a a' else false else false
  | _, _ => false
  end.

Lemma term_eqb_eq s t : term_eqb s t = true -> s = t.
Proof.
  revert t. induction s as [[n d]| |v|op a IHa|op a IHa b IHb]; intros [[n' d']| |w|op' a'|op' a' b']; simpl; try easy.
  - destruct (Z.eqb_spec n n'), (Pos.eqb_spec d d'); congruence.
  - destruct (Pos.eqb_spec v w); congruence.
  - destruct (unary_eqb op op') eqn:E; [|easy]. intros H. f_equal; auto using unary_eqb_eq.
  - destruct (binary_beq op op') eqn:E, (term_eqb b b') eqn:Eb; try easy.
    intros H. f_equal; auto using internal_binary_dec_bl.
Qed.

Fixpoint position t ts : option positive :=
  match ts with
  | nil => None
  | a :: rest => if term_eqb t a then Some 1%positive else option_map Pos.succ (position t rest)
  end.

Definition entry {A} i (l : list A) default := nth (pred (Pos.to_nat i)) l default.

Lemma position_entry t ts : forall i, position t ts = Some i -> forall default, entry i ts default = t.
Proof.
  unfold entry. induction ts as [|a rest IH]; simpl position; [easy|]. intros i.
  destruct (term_eqb t a) eqn:E; [apply term_eqb_eq in E as ->; now intros [= <-]|].
  destruct (position t rest) as [j|]; [|easy]. intros [= <-] default.
  rewrite <- (IH j eq_refl default), Pos2Nat.inj_succ. now destruct (Pos2Nat.is_succ j) as [n ->].
Qed.

(** * Constructors that do arithmetic on rationals, and drop zeros and ones *)

Definition zero := Num 0.
Definition one := Num 1.
Definition two := Num 2.
Definition half := Num (1 # 2).

Lemma Q2R_integer n : Q2R (n # 1) = IZR n.
Proof. unfold Q2R. simpl. field. Qed.

Lemma Q2R_half : Q2R (1 # 2) = / 2.
Proof. unfold Q2R. simpl. field. Qed.

Lemma Q2R_red q : Q2R (Qred q) = Q2R q.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Definition rational t := match t with Num q => Some q | _ => None end.

Lemma rational_value t q x : rational t = Some q -> value t x = Q2R q.
Proof. destruct t; simpl; congruence. Qed.

Definition apply1 op a :=
  match op, a with
  | Neg, Num q => Num (- q)
  | Inv, Num q => if Qeq_bool q 0 then Unary Inv a else Num (/ q)
  | Pow n, Num q => Num (q ^ Zpos n)
  | _, _ => Unary op a
  end.

Definition without_units op a b :=
  match op with
  | Add => if term_eqb a zero then b else if term_eqb b zero then a else Binary Add a b
  | Sub => if term_eqb b zero then a else Binary Sub a b
  | Mul => if term_eqb a zero then zero else if term_eqb b zero then zero
           else if term_eqb a one then b else if term_eqb b one then a else Binary Mul a b
  | _ => Binary op a b
  end.

Definition apply2 op a b :=
  match rational a, rational b, op with
  | Some p, Some q, Add => Num (Qred (p + q))
  | Some p, Some q, Sub => Num (Qred (p - q))
  | Some p, Some q, Mul => Num (Qred (p * q))
  | _, _, _ => without_units op a b
  end.

Lemma apply1_value op a x : value (apply1 op a) x = unary_value op (value a x).
Proof.
  destruct op, a; try easy; cbn [apply1 value unary_value].
  - apply Q2R_opp.
  - destruct (Qeq_bool q 0) eqn:E; [easy|]. now apply Q2R_inv, Qeq_bool_neq.
  - now rewrite RMicromega.Q2RpowerRZ by now right.
Qed.

Lemma without_units_value op a b x : value (without_units op a b) x = binary_value op (value a x) (value b x).
Proof.
  destruct op; try easy; unfold without_units;
    repeat match goal with |- context [term_eqb ?s ?t] =>
      let E := fresh in destruct (term_eqb s t) eqn:E; [apply term_eqb_eq in E; subst|]
    end; simpl; rewrite ?Q2R_integer; ring.
Qed.

Lemma apply2_value op a b x : value (apply2 op a b) x = binary_value op (value a x) (value b x).
Proof.
  unfold apply2. destruct (rational a) eqn:Ea, (rational b) eqn:Eb, op; try apply without_units_value;
    rewrite (rational_value _ _ x Ea), (rational_value _ _ x Eb); cbn [value]; rewrite Q2R_red.
  - apply Q2R_plus.
  - apply Q2R_minus.
  - apply Q2R_mult.
Qed.

Declare Scope term_scope.
Delimit Scope term_scope with term.
Bind Scope term_scope with term.
Notation "a + b" := (apply2 Add a b) : term_scope.
Notation "a - b" := (apply2 Sub a b) : term_scope.
Notation "a * b" := (apply2 Mul a b) : term_scope.
Notation "a / b" := (apply2 Mul a (apply1 Inv b)) : term_scope.
Notation "- a" := (apply1 Neg a) : term_scope.

Arguments apply1 : simpl never.
Arguments apply2 : simpl never.

(** Turns the value of a term that is spelt out into arithmetic. *)
Ltac values := repeat (simpl; rewrite ?apply1_value, ?apply2_value); rewrite ?Q2R_integer, ?Q2R_half.

(** * Substitution *)

Fixpoint replace old new t :=
  if term_eqb t old then new else
  match t with
  | Unary op a => apply1 op (replace old new a)
  | Binary op a b => apply2 op (replace old new a) (replace old new b)
  | _ => t
  end.

Lemma replace_value old new t x : value old x = value new x -> value (replace old new t) x = value t x.
Proof.
  intros H. induction t; cbn [replace]; destruct (term_eqb _ old) eqn:E;
    try (apply term_eqb_eq in E; now rewrite E); values; congruence.
Qed.

Fixpoint closed t :=
  match t with Var _ => false | Unary _ a => closed a | Binary _ a b => closed a && closed b | _ => true end%bool.

Definition constant t := value t (fun _ => 0).

Lemma closed_value t x : closed t = true -> value t x = constant t.
Proof.
  unfold constant. induction t; simpl; try easy.
  - intros H. now rewrite IHt.
  - intros [Ha Hb]%andb_prop. now rewrite IHt1, IHt2.
Qed.
