(** Schemes: the operations by which the models of a claim's gaps are computed.

    A scheme is a set of nodes, each an operation on others. It is built by asserting "register r holds node n",
    many times over. Only at the end are the assertions checked against each other,
    so nothing need be proved about how registers are chosen. *)

From Coq Require Import PArith ZArith QArith Reals List FMapPositive.
From Tricover.checker Require Import Term.
Import ListNotations.

Module Map := PositiveMap.

Inductive operation :=
| Constant (c : term)
| Input (v : positive)
| Products (* a * b + c * d + ... *)
| Quotient
| Arctangent (* atan (a / b) *)
| Call (op : unary).

Definition node := (operation * list positive)%type.

Definition valueless := Unary Inv zero.

Lemma valueless_defined x : ~ defined valueless x.
Proof. intros [_ H]. apply H, Q2R_integer. Qed.

Fixpoint products_term ts :=
  match ts with a :: b :: ts => Binary Add (Binary Mul a b) (products_term ts) | [_] => valueless | [] => zero end.

Definition operation_term op ts :=
  match op, ts with
  | Constant c, [] => c
  | Input v, [] => Var v
  | Products, _ => products_term ts
  | Quotient, [a; b] => Binary Mul a (Unary Inv b)
  | Arctangent, [a; b] => Unary Atan (Binary Mul a (Unary Inv b))
  | Call op, [a] => Unary op a
  | _, _ => valueless
  end.

(** A reading gives each register a term. *)
Definition reading := positive -> term.
Definition agrees (read : reading) r (n : node) := read r = operation_term (fst n) (map read (snd n)).

(** [s] may stand for [t] at [x]. *)
Definition refines x s t := defined s x -> defined t x /\ value s x = value t x.

Lemma refines_trans x s t u : refines x s t -> refines x t u -> refines x s u.
Proof. intros First Second [[D E]%Second E']%First. split; congruence. Qed.

(** * Checking the assertions *)

Definition operation_eqb op op' :=
  match op, op' with
  | Constant c, Constant d => term_eqb c d
  | Input v, Input w => Pos.eqb v w
  | Products, Products | Quotient, Quotient | Arctangent, Arctangent => true
  | Call op, Call op' => unary_eqb op op'
  | _, _ => false
  end.

Fixpoint registers_eqb rs ss :=
  match rs, ss with
  | [], [] => true
  | r :: rs, s :: ss => if Pos.eqb r s then registers_eqb rs ss else false
  | _, _ => false
  end.

Definition node_eqb (n m : node) := if registers_eqb (snd n) (snd m) then operation_eqb (fst n) (fst m) else false.

Lemma registers_eqb_eq rs : forall ss, registers_eqb rs ss = true -> rs = ss.
Proof.
  induction rs as [|r rs IH]; intros [|s ss]; simpl; try easy.
  destruct (Pos.eqb_spec r s); [|easy]. intros ?%IH. congruence.
Qed.

Lemma node_eqb_eq n m : node_eqb n m = true -> n = m.
Proof.
  destruct n as [op rs], m as [op' ss]. unfold node_eqb. simpl.
  destruct (registers_eqb rs ss) eqn:E; [apply registers_eqb_eq in E as <-|easy].
  destruct op, op'; try easy; intros H; do 2 f_equal; auto using term_eqb_eq, unary_eqb_eq, Peqb_true_eq.
Qed.

Definition assertions := list (positive * node).

(** Goes from the last of the list, which is the oldest. No register gets two nodes, and operands come first. *)
Fixpoint load (log : assertions) : option (Map.t node) :=
  match log with
  | [] => Some (Map.empty _)
  | (r, n) :: log =>
    match load log with
    | None => None
    | Some nodes =>
      match Map.find r nodes with
      | Some m => if node_eqb n m then Some nodes else None
      | None => if forallb (fun s => Map.mem s nodes) (snd n) then Some (Map.add r n nodes) else None
      end
    end
  end.

Definition reads (read : reading) nodes := forall r n, Map.find r nodes = Some n -> agrees read r n.

(** The nodes have a reading, whatever the other registers are read as. *)
Definition readable (nodes : Map.t node) :=
  exists read, forall other, (forall r, Map.mem r nodes = true -> other r = read r) -> reads other nodes.

Lemma readable_add nodes r n : readable nodes ->
  Map.find r nodes = None -> forallb (fun s => Map.mem s nodes) (snd n) = true -> readable (Map.add r n nodes).
Proof.
  intros [read Reads] Fresh Operands. rewrite forallb_forall in Operands.
  exists (update read r (operation_term (fst n) (map read (snd n)))). intros other Same.
  assert (Old : forall s, Map.mem s nodes = true -> other s = read s).
  { intros s. generalize (Same s). unfold update. rewrite !Map.mem_find.
    destruct (Pos.eqb_spec s r) as [->|]; [now rewrite Fresh|now rewrite Map.gso]. }
  intros s m. destruct (Pos.eq_dec s r) as [->|]; [rewrite Map.gss|rewrite Map.gso by easy; now apply Reads].
  intros [= <-]. unfold agrees. rewrite Same by now rewrite Map.mem_find, Map.gss.
  unfold update. rewrite Pos.eqb_refl. f_equal. symmetry. apply map_ext_in. auto.
Qed.

Lemma load_readable log : forall nodes, load log = Some nodes ->
  readable nodes /\ forall r n, In (r, n) log -> Map.find r nodes = Some n.
Proof.
  induction log as [|[r n] log IH]; simpl.
  { intros _ [= <-]. split; [|easy]. exists Var. intros other _ r n. now rewrite Map.gempty. }
  destruct (load log) as [nodes|]; [|easy]. destruct (IH _ eq_refl) as [Readable Holds].
  destruct (Map.find r nodes) as [m|] eqn:Found.
  - destruct (node_eqb n m) eqn:E; [apply node_eqb_eq in E as <-|easy]. intros _ [= <-].
    split; [easy|]. intros s m [[= <- <-]|]; auto.
  - destruct (forallb _ _) eqn:Operands; [|easy]. intros _ [= <-]. split; [now apply readable_add|].
    intros s m [[= <- <-]|Old%Holds]; [apply Map.gss|]. rewrite Map.gso; congruence.
Qed.

Definition obeys read (log : assertions) := Forall (fun '(r, n) => agrees read r n) log.

Theorem load_correct log nodes : load log = Some nodes -> exists read, reads read nodes /\ obeys read log.
Proof.
  intros [[read Reads] Holds]%load_readable. specialize (Reads read (fun _ _ => eq_refl)).
  exists read. split; [easy|]. apply Forall_forall. intros [r n] H. auto.
Qed.

(** * Building *)

Record builder := {
  log : assertions;
  next : positive;
  by_register : Map.t node;
  by_hash : Map.t assertions
}.

Definition building A := builder -> A * builder.
Definition give {A} (a : A) : building A := fun b => (a, b).
Definition bind {A B} (m : building A) (k : A -> building B) : building B := fun b => let (a, b) := m b in k a b.

Notation "'do' a <- m ; k" := (bind m (fun a => k)) (at level 200, a name, m at level 100, right associativity).

Definition hash (n : node) : positive :=
  match fst n with
  | Constant (Num q) => Z.to_pos (Z.abs (Qnum q)) + Qden q
  | _ => fold_left (fun h r => h~0 + h + r) (snd n) 1
  end%positive.

Definition assert r n b :=
  {| log := (r, n) :: log b; next := next b; by_register := by_register b; by_hash := by_hash b |}.

(** The register of a node, which is new only if the node is. *)
Definition intern n : building positive := fun b =>
  let key := hash n in
  let bucket := match Map.find key (by_hash b) with Some bucket => bucket | None => [] end in
  match find (fun old => node_eqb n (snd old)) bucket with
  | Some (r, _) => (r, assert r n b)
  | None =>
    let r := next b in
    (r, {| log := (r, n) :: log b; next := Pos.succ r; by_register := Map.add r n (by_register b);
           by_hash := Map.add key ((r, n) :: bucket) (by_hash b) |})
  end.

(** The node of a register. *)
Definition inspect r : building node := fun b =>
  let n := match Map.find r (by_register b) with Some n => n | None => (Constant valueless, []) end in
  (n, assert r n b).

(** Register 1 holds the constant 1. *)
Definition unit_node : node := (Constant one, []).

Definition start :=
  snd (intern unit_node {| log := []; next := 1; by_register := Map.empty _; by_hash := Map.empty _ |}).

Section Ensures.

Variable read : reading.

(** If the assertions are true afterwards, then they were true before, and the result has a property. *)
Definition ensures {A} (m : building A) (P : A -> Prop) :=
  forall b, obeys read (log (snd (m b))) -> obeys read (log b) /\ P (fst (m b)).

Lemma ensures_give {A} (a : A) (P : A -> Prop) : P a -> ensures (give a) P.
Proof. now intros H b. Qed.

Lemma ensures_bind {A B} (m : building A) (k : A -> building B) (P : A -> Prop) (Q : B -> Prop) :
  ensures m P -> (forall a, ensures (k a) (fun c => P a -> Q c)) -> ensures (bind m k) Q.
Proof.
  intros Hm Hk b. unfold bind. specialize (Hm b). destruct (m b) as [a b']. intros [?%Hm ?]%Hk. tauto.
Qed.

Lemma ensures_weaken {A} (m : building A) (P Q : A -> Prop) : ensures m P -> (forall a, P a -> Q a) -> ensures m Q.
Proof. intros H Weaker b []%H. auto. Qed.

Lemma intern_ensures n : ensures (intern n) (fun r => agrees read r n).
Proof. intros b. unfold intern. destruct (find _ _) as [[r m]|]; now intros H%Forall_cons_iff. Qed.

Lemma inspect_ensures r : ensures (inspect r) (agrees read r).
Proof. now intros b H%Forall_cons_iff. Qed.

End Ensures.
