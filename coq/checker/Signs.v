(** Sets of signs, and what it means for a term to have one of them. *)

From Coq Require Import Bool Reals Lra.
From Tricover.checker Require Import Term.
Local Open Scope R_scope.

Record signs := Signs { may_be_negative : bool; may_be_zero : bool; may_be_positive : bool }.

Definition any_sign := Signs true true true.
Definition only_negative := Signs true false false.
Definition only_positive := Signs false false true.

Definition among s r :=
  (r < 0 -> may_be_negative s = true) /\ (r = 0 -> may_be_zero s = true) /\ (0 < r -> may_be_positive s = true).

Definition signed s t x := defined t x /\ among s (value t x).

Definition flip (s : signs) := let (n, z, p) := s in Signs p z n.
Definition complement (s : signs) := let (n, z, p) := s in Signs (negb n) (negb z) (negb p).
Definition common (s s' : signs) :=
  let (n, z, p) := s in let (n', z', p') := s' in Signs (n && n') (z && z') (p && p').
Definition is_void (s : signs) := let (n, z, p) := s in negb (n || z || p).
Definition implies s s' := is_void (common s (complement s')).

(** The signs of what may be added to a number that has one of [s], so that the sum has one too. *)
Definition harmless (s : signs) :=
  let (n, z, p) := s in Signs (implb p z && implb z n) true (implb n z && implb z p).

(** The one set that has a hole is "not 0". *)
Definition is_connected (s : signs) := let (n, z, p) := s in implb (n && p) z.

(** Says in arithmetic that a number has one of a set of signs that is spelt out. *)
Lemma among_iff s r :
  among s r <->
  (if may_be_negative s then True else 0 <= r) /\ (if may_be_zero s then True else r <> 0) /\
  (if may_be_positive s then True else r <= 0).
Proof.
  unfold among. destruct s as [[] [] []]; simpl; split; intros (N & Z & P); repeat split; intros; try easy; try lra.
  all: try (intros E; now apply Z in E).
  all: apply Rnot_lt_le; intros H; (now apply N in H) || (now apply P in H).
Qed.

(** Goes through all values of each set of signs. *)
Ltac all_signs :=
  rewrite ?among_iff;
  repeat match goal with s : signs |- _ => destruct s as [[] [] []] end;
  simpl; try easy; try lra.

Lemma among_any r : among any_sign r.
Proof. all_signs. Qed.

Lemma among_flip s r : among (flip s) r <-> among s (- r).
Proof. all_signs. Qed.

Lemma among_common s s' r : among s r -> among s' r -> among (common s s') r.
Proof. destruct s, s'. unfold among. simpl. rewrite !andb_true_iff. tauto. Qed.

Lemma among_or_not s r : among s r \/ among (complement s) r.
Proof. all_signs. Qed.

Lemma among_void s r : among s r -> is_void s = false.
Proof. all_signs. Qed.

Lemma among_implies s s' r : implies s s' = true -> among s r -> among s' r.
Proof. all_signs. Qed.

Lemma among_scaled s r k : 0 < k -> among s (k * r) <-> among s r.
Proof.
  intros K.
  assert (Same : (k * r < 0 <-> r < 0) /\ (k * r = 0 <-> r = 0) /\ (0 < k * r <-> 0 < r)) by (repeat split; nra).
  unfold among. tauto.
Qed.

Lemma among_harmless s r d : among s r -> among (harmless s) d -> among s (r + d).
Proof. all_signs. Qed.

Lemma harmless_scaled s r k : 0 <= k -> among (harmless s) r -> among (harmless s) (k * r).
Proof. intros [K|<-]; [now apply among_scaled|]. all_signs. Qed.

Lemma among_connected s a b c :
  is_connected s = true -> among s a -> among s b -> a <= c <= b \/ b <= c <= a -> among s c.
Proof. all_signs. Qed.
