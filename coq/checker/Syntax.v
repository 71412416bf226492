(** The syntax of statements. An exported theorem is the [meaning] of one, up to unfolding. *)

From Coq Require Import PArith QArith Reals.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Tricover.checker Require Import Vocabulary Term.
Local Open Scope R_scope.

Inductive relation := Less | AtMost | Equal | AtLeast.

Inductive expression :=
| Integer (n : Z)
| Decimal (q : Q)
| HalfTurn
| Named (v : positive)
| Call1 (op : unary) (a : expression)
| Call2 (op : binary) (a b : expression)
| Quotient (a b : expression)
| Arcsine (a : expression)
| Arccosine (a : expression)
| Natural (base : expression) (exponent : nat)
| Power (base exponent : expression)
| Choice (condition : statement) (yes no : expression)
| Slope (body : expression) (v : positive) (place : expression)
with statement :=
| Compare (r : relation) (a b : expression)
| Not (p : statement)
| Conjunction (p q : statement)
| Disjunction (p q : statement)
| Implication (p q : statement).

Scheme expression_induction := Induction for expression Sort Prop
  with statement_induction := Induction for statement Sort Prop.
Combined Scheme syntax_induction from expression_induction, statement_induction.

Definition related r a b := match r with Less => a < b | AtMost => a <= b | Equal => a = b | AtLeast => a >= b end.

Fixpoint number e (x : point) : R :=
  match e with
  | Integer n => IZR n
  | Decimal q => Q2R q
  | HalfTurn => PI
  | Named v => x v
  | Call1 op a => unary_value op (number a x)
  | Call2 op a b => binary_value op (number a x) (number b x)
  | Quotient a b => number a x / number b x
  | Arcsine a => asin (number a x)
  | Arccosine a => acos (number a x)
  | Natural a n => number a x ^ n
  | Power a b => power (number a x) (number b x)
  | Choice p a b => ite (meaning p x) (number a x) (number b x)
  | Slope a v b => Derive (fun s => number a (update x v s)) (number b x)
  end
with meaning p (x : point) : Prop :=
  match p with
  | Compare r a b => related r (number a x) (number b x)
  | Not p => ~ meaning p x
  | Conjunction p q => meaning p x /\ meaning q x
  | Disjunction p q => meaning p x \/ meaning q x
  | Implication p q => meaning p x -> meaning q x
  end.

Definition origin : point := fun _ => 0.

(** Unfolding these first keeps Coq out of the definitions of the real functions. *)
Strategy expand [number meaning related unary_value binary_value update Pos.eqb].
