(** Circuits: the form in which terms are evaluated box after box.
    A part that is used twice is computed once, and each constant is enclosed when the circuit is made. *)

From Coq Require Import Bool PArith List FMapPositive.
From Tricover.checker Require Import Term Enclosure Constant Sharing.
Import ListNotations.

Inductive circuit :=
| Unknown
| Closed (t : term) (doubles : I.type)
| Input (v : positive)
| Call (op : unary) (a : circuit)
| Combine (op : binary) (a b : circuit)
| Divide (a b : circuit)
| Square (a : circuit)
| Shared (register : positive) (a : circuit).

(** [c] says which term belongs to each register. *)
Inductive stands_for (c : code) : circuit -> term -> Prop :=
| stands_unknown t : stands_for c Unknown t
| stands_closed t : closed t = true -> stands_for c (Closed t (enclose_constant t)) t
| stands_input v : stands_for c (Input v) (Var v)
| stands_call op a s : stands_for c a s -> stands_for c (Call op a) (Unary op s)
| stands_combine op a b s t : stands_for c a s -> stands_for c b t -> stands_for c (Combine op a b) (Binary op s t)
| stands_divide a b s t :
  stands_for c a s -> stands_for c b t -> stands_for c (Divide a b) (Binary Mul s (Unary Inv t))
| stands_square a s : stands_for c a s -> stands_for c (Square a) (Binary Mul s s)
| stands_shared r a s : computes c r s -> stands_for c a s -> stands_for c (Shared r a) s.

Lemma computes_one c r s : computes c r s -> forall t, computes c r t -> s = t.
Proof.
  induction 1 as [r s F|r op a s F _ IH|r op a b s s' F _ IH _ IH'].
  all: intros t Other; inversion Other as [? ? F'|? ? ? ? F'|? ? ? ? ? ? F']; subst; rewrite F in F'; try easy;
    injection F'; intros; subst; f_equal; auto.
Qed.

(** * Compiling *)

(** What has been made of a register. *)
Inductive piece := Fixed (t : term) | Varying (e : circuit).

Definition circuit_of p := match p with Fixed t => Closed t (enclose_constant t) | Varying e => e end.

Definition piece_at (pieces : PositiveMap.t piece) r :=
  match PositiveMap.find r pieces with Some p => p | None => Varying Unknown end.

Definition product (c : code) pieces a b :=
  let at_register r := circuit_of (piece_at pieces r) in
  if Pos.eqb a b then Square (at_register a) else
  match piece_at pieces b, PositiveMap.find b c with
  | Varying _, Some (Apply1 Inv divisor) => Divide (at_register a) (at_register divisor)
  | _, _ => Combine Mul (at_register a) (at_register b)
  end.

Definition piece_for c pieces i :=
  match i with
  | Load (Var v) => Varying (Input v)
  | Load t => if closed t then Fixed t else Varying Unknown
  | Apply1 op a => match piece_at pieces a with Fixed t => Fixed (Unary op t) | Varying e => Varying (Call op e) end
  | Apply2 op a b =>
    match piece_at pieces a, piece_at pieces b with
    | Fixed s, Fixed t => Fixed (Binary op s t)
    | p, q => Varying (if binary_beq op Mul then product c pieces a b else Combine op (circuit_of p) (circuit_of q))
    end
  end.

(** [true] for the registers that may be read more than once. A divisor is read by each quotient. *)
Definition reread (c : code) : PositiveMap.t bool :=
  let read r counts := PositiveMap.add r (PositiveMap.mem r counts) counts in
  let count _ i counts :=
    match i with
    | Load _ => counts
    | Apply1 Inv a => read a (read a counts)
    | Apply1 _ a => read a counts
    | Apply2 _ a b => read a (read b counts)
    end in
  PositiveMap.fold count c (PositiveMap.empty _).

Definition add_piece (c : code) (rereads : PositiveMap.t bool) r pieces :=
  match PositiveMap.find r c with
  | None => pieces
  | Some i =>
    let p := piece_for c pieces i in
    let p := match p, i, PositiveMap.find r rereads with
             | Varying e, (Apply1 _ _ | Apply2 _ _ _), Some true => Varying (Shared r e)
             | _, _, _ => p
             end in
    PositiveMap.add r p pieces
  end.

Fixpoint build_all ts b : list positive * builder :=
  match ts with
  | [] => ([], b)
  | t :: rest => let (r, b) := build t b in let (rs, b) := build_all rest b in (r :: rs, b)
  end.

(** The positive numbers up to [n], the greatest first. *)
Definition down_from n := snd (Pos.iter (fun '(r, rs) => (Pos.succ r, r :: rs)) (1%positive, []) n).

Definition circuits_of ts :=
  let (roots, b) := build_all ts {| built := PositiveMap.empty _; next := 1; buckets := PositiveMap.empty _ |} in
  let pieces := fold_right (add_piece (built b) (reread (built b))) (PositiveMap.empty _) (down_from (next b)) in
  map (fun r => circuit_of (piece_at pieces r)) roots.

Section Correct.

Variable c : code.

Let good p r := forall t, computes c r t ->
  match p with Fixed s => s = t /\ closed t = true | Varying e => stands_for c e t end.
Let all_good pieces := forall r, good (piece_at pieces r) r.

Lemma good_circuit p r t : good p r -> computes c r t -> stands_for c (circuit_of p) t.
Proof. intros Good C%Good. destruct p; [destruct C as [-> C]; now constructor|easy]. Qed.

Lemma product_correct pieces a b s t :
  all_good pieces -> computes c a s -> computes c b t -> stands_for c (product c pieces a b) (Binary Mul s t).
Proof.
  intros Good Ca Cb. assert (Operand := fun r t => good_circuit _ r t (Good r)). unfold product.
  destruct (Pos.eqb_spec a b) as [<-|_]; [rewrite (computes_one _ _ _ Cb _ Ca); constructor; auto|].
  assert (Plain := stands_combine c Mul _ _ _ _ (Operand _ _ Ca) (Operand _ _ Cb)).
  destruct (piece_at pieces b); [easy|]. destruct (PositiveMap.find b c) as [[|[] d|]|] eqn:F; try easy.
  destruct Cb as [b t F'|b op d' t F' Cd|b op ? ? ? ? F']; rewrite F in F'; try easy.
  injection F' as <- <-. constructor; auto.
Qed.

Lemma piece_for_correct pieces r i : all_good pieces -> PositiveMap.find r c = Some i -> good (piece_for c pieces i) r.
Proof.
  intros Good Found t Computes.
  destruct Computes as [r t F|r op a s F Ca|r op a b s t F Ca Cb]; rewrite Found in F; injection F as ->;
    cbn [piece_for].
  - destruct t; try destruct (closed _) eqn:E; now constructor.
  - apply Good in Ca. destruct (piece_at pieces a); [now destruct Ca as [-> Ca]|now constructor].
  - assert (Joined : stands_for c (if binary_beq op Mul then product c pieces a b
              else Combine op (circuit_of (piece_at pieces a)) (circuit_of (piece_at pieces b))) (Binary op s t)).
    { destruct op; try (now apply product_correct); constructor; eapply good_circuit; eauto. }
    apply Good in Ca, Cb. destruct (piece_at pieces a), (piece_at pieces b); try exact Joined.
    destruct Ca as [-> Ca], Cb as [-> Cb]. simpl. now rewrite Ca, Cb.
Qed.

Lemma add_pieces_correct rereads rs : all_good (fold_right (add_piece c rereads) (PositiveMap.empty _) rs).
Proof.
  induction rs as [|r rs IH]; cbn [fold_right].
  { intros r t _. unfold piece_at. rewrite PositiveMap.gempty. constructor. }
  unfold add_piece at 1. destruct (PositiveMap.find r c) as [i|] eqn:Found; [|easy].
  apply (piece_for_correct _ _ _ IH) in Found. intros r'. unfold piece_at.
  destruct (Pos.eq_dec r' r) as [->|]; [rewrite PositiveMap.gss|rewrite PositiveMap.gso by easy; apply IH].
  destruct (piece_for _ _ _), i, (PositiveMap.find r rereads) as [[]|]; try exact Found; intros u C; constructor; auto.
Qed.

End Correct.

Lemma build_all_correct ts : forall b rs b',
  build_all ts b = (rs, b') -> fresh b -> extends (built b) (built b') /\ Forall2 (computes (built b')) rs ts.
Proof.
  induction ts as [|t ts IH]; intros b rs b'; cbn [build_all]; [now intros [= <- <-]|].
  destruct (build t b) as [r b1] eqn:E1, (build_all ts b1) as [others b2] eqn:E2. intros [= <- <-] Fresh.
  destruct (build_correct _ _ _ _ E1 Fresh) as (Fresh1 & X1 & C1), (IH _ _ _ E2 Fresh1) as [X2 C2].
  split; [red; auto|eauto using computes_extends].
Qed.

Theorem circuits_correct ts : exists c, Forall2 (stands_for c) (circuits_of ts) ts.
Proof.
  unfold circuits_of. destruct (build_all ts _) as [roots b] eqn:E. exists (built b).
  apply build_all_correct in E as [_ Roots]; [|intros ? _; apply PositiveMap.gempty].
  induction Roots; constructor; [|easy]. eapply good_circuit; [apply add_pieces_correct|easy].
Qed.

(** * Functions: terms with their circuits *)

Record function := Function { term_of : term; wiring : circuit }.

Definition wired c f := stands_for c (wiring f) (term_of f).

Definition function_of t := Function t (hd Unknown (circuits_of [t])).

Lemma function_of_wired t : exists c, wired c (function_of t).
Proof. destruct (circuits_correct [t]) as [c H]. exists c. unfold wired, function_of. now inversion H. Qed.
