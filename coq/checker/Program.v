(** Programs that enclose a term. Reading and writing a register costs more than a product does,
    so only what is used twice goes through one. Constants are enclosed when the program is made. *)

From Coq Require Import Bool PArith QArith List FMapPositive.
From Tricover.checker Require Import Term Enclosure Sharing.
Import ListNotations PositiveMap.

Inductive operation :=
| Constant (i : I.type)
| Input (v : positive)
| Register (r : positive)
| Compute1 (op : unary) (a : operation)
| Compute2 (op : binary) (a b : operation).

Record program := { assignments : list (positive * operation); result : operation }.

Definition store := PositiveMap.t I.type.

Fixpoint evaluate (sides : positive -> I.type) (s : store) e :=
  match e with
  | Constant i => i
  | Input v => sides v
  | Register r => match find r s with Some i => i | None => I.nai end
  | Compute1 op a => enclose_unary op (evaluate sides s a)
  | Compute2 op a b => enclose_binary op (evaluate sides s a) (evaluate sides s b)
  end.

(** The last assignment of the list comes first. *)
Definition assign sides : list (positive * operation) -> store :=
  fold_right (fun '(r, e) s => add r (evaluate sides s e) s) (empty _).

Definition run p sides := evaluate sides (assign sides (assignments p)) (result p).

(** * Compiling *)

Definition table := PositiveMap.t operation.
Definition operand (known : table) r := match find r known with Some e => e | None => Constant I.nai end.

Definition operation_for known i :=
  match i with
  | Load (Var v) => Input v
  | Load ((Num _ | Pi) as t) => Constant (enclose t (fun _ => I.nai))
  | Load _ => Constant I.nai
  | Apply1 op a => match operand known a with Constant i => Constant (enclose_unary op i) | e => Compute1 op e end
  | Apply2 op a b =>
    match operand known a, operand known b with
    | Constant i, Constant j => Constant (enclose_binary op i j)
    | e, f => Compute2 op e f
    end
  end.

(** [true] for the registers that are read more than once. *)
Definition rereads (c : code) : PositiveMap.t bool :=
  let read r counts := add r (mem r counts) counts in
  fold (fun _ i counts => match i with Load _ => counts | Apply1 _ a => read a counts | Apply2 _ a b => read a (read b counts) end)
       c (empty _).

Definition is_constant e := match e with Constant _ => true | _ => false end.

Definition place (c : code) (reread : PositiveMap.t bool) r '(known, assignments) :=
  let e := match find r c with Some i => operation_for known i | None => Constant I.nai end in
  match find r reread, is_constant e with
  | Some true, false => (add r (Register r) known, (r, e) :: assignments)
  | _, _ => (add r e known, assignments)
  end.

Definition compile t :=
  let (last, c) := share t in
  let downward := snd (Pos.iter (fun '(r, rs) => (Pos.succ r, r :: rs)) (1%positive, []) last) in
  let (known, assignments) := fold_right (place c (rereads c)) (empty _, []) downward in
  {| assignments := assignments; result := operand known last |}.

(** * A program gives the enclosure of its term, or none *)

Section Correct.

Variable c : code.
Variable sides : positive -> I.type.

Let gives i r := forall t, computes c r t -> i = I.nai \/ i = enclose t sides.
Let good_store (s : store) := forall r i, find r s = Some i -> gives i r.
Let good_operation e r := forall s, good_store s -> gives (evaluate sides s e) r.
Let good_table known := forall r, good_operation (operand known r) r.

Lemma operation_for_correct known r i : good_table known -> find r c = Some i -> good_operation (operation_for known i) r.
Proof.
  intros Known Found s Store t Computes.
  destruct Computes as [r t F|r op a t F Ca|r op a b t u F Ca Cb]; rewrite Found in F; injection F as ->.
  - destruct t; auto.
  - replace (evaluate _ _ _) with (enclose_unary op (evaluate sides s (operand known a)))
      by (cbn [operation_for]; now destruct (operand known a)).
    destruct (Known a s Store t Ca) as [-> | ->]; auto.
  - replace (evaluate _ _ _) with (enclose_binary op (evaluate sides s (operand known a)) (evaluate sides s (operand known b)))
      by (cbn [operation_for]; now destruct (operand known a), (operand known b)).
    destruct (Known a s Store t Ca) as [-> | ->], (Known b s Store u Cb) as [-> | ->]; auto.
    left. unfold enclose_binary. now rewrite andb_false_r.
Qed.

Lemma good_table_add known r e : good_table known -> good_operation e r -> good_table (add r e known).
Proof.
  intros Known Operation r'. unfold operand. destruct (Pos.eq_dec r' r) as [->|]; [now rewrite gss|].
  rewrite gso by easy. apply Known.
Qed.

Lemma place_correct reread rs :
  let (known, assignments) := fold_right (place c reread) (empty _, []) rs in
  good_table known /\ good_store (assign sides assignments).
Proof.
  induction rs as [|r rs IH]; cbn [fold_right].
  { split; [intros r s _ t _; unfold operand|intros r i; unfold assign, fold_right]; rewrite gempty; now auto. }
  destruct (fold_right _ _ rs) as [known assignments], IH as [Known Store]. unfold place.
  set (e := match find r c with Some _ => _ | None => _ end).
  assert (Operation : good_operation e r).
  { unfold e. destruct (find r c) eqn:Found; [now apply operation_for_correct|now left]. }
  destruct (find r reread) as [[]|], (is_constant e); split; auto using good_table_add.
  - apply good_table_add; [easy|]. intros s Good. simpl. destruct (find r s) eqn:E; [now apply Good|now left].
  - intros r' i. cbn [assign fold_right]. destruct (Pos.eq_dec r' r) as [->|]; [rewrite gss|rewrite gso by easy; apply Store].
    intros [= <-]. now apply Operation.
Qed.

End Correct.

Theorem run_correct t sides : run (compile t) sides = I.nai \/ run (compile t) sides = enclose t sides.
Proof.
  unfold compile. destruct (share t) as [last c] eqn:E. apply share_correct in E.
  set (rs := snd _). assert (H := place_correct c sides (rereads c) rs).
  destruct (fold_right _ _ rs), H as [Known Store]. now apply (Known last).
Qed.
