(** The theorems of the mean in one variable. *)

From Coq Require Import Reals Lra.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
Local Open Scope R_scope.

Definition between a b c := a <= c <= b \/ b <= c <= a.

Lemma mean_value (f f' : R -> R) a b :
  (forall c, between a b c -> is_derive f c (f' c)) ->
  exists c, between a b c /\ (a <> b -> c <> a) /\ f b = f a + (b - a) * f' c.
Proof.
  unfold between. intros H. destruct (Rtotal_order a b) as [Less|[<-|Greater]].
  - destruct (MVT_cor2 f f' a b) as (c & E & Inside); [easy| |exists c; lra].
    intros c Hc. apply is_derive_Reals. auto.
  - exists a. lra.
  - destruct (MVT_cor2 f f' b a) as (c & E & Inside); [easy| |exists c; lra].
    intros c Hc. apply is_derive_Reals. auto.
Qed.

(** Taylor's formula of order 2, with a difference quotient of the derivative in the place of the second one. *)
Lemma by_secant (f f' : R -> R) a b :
  (forall c, between a b c -> is_derive f c (f' c)) -> a <> b ->
  exists c k, between a b c /\ c <> a /\ f' c - f' a = k * (c - a) /\
    f b = f a + (b - a) * f' a + (b - a) ^ 2 * (/ 2 * k).
Proof.
  intros H Apart. set (k := 2 * (f b - f a - (b - a) * f' a) / (b - a) ^ 2).
  assert (Hk : f b = f a + (b - a) * f' a + (b - a) ^ 2 * (/ 2 * k)) by (unfold k; field; lra).
  destruct (mean_value (fun s => f s - ((s - a) * f' a + (s - a) ^ 2 * (/ 2 * k)))
                       (fun s => f' s - (f' a + (s - a) * k)) a b) as (c & Hc & Off & E).
  { intros c Hc. apply @is_derive_minus; [now apply H|]. auto_derive; [easy|field]. }
  exists c, k. repeat split; auto. apply (Rmult_eq_reg_l (b - a)); [|lra]. rewrite Hk in E. lra.
Qed.

Lemma second_order (f f' f'' : R -> R) a b :
  (forall c, between a b c -> is_derive f c (f' c) /\ is_derive f' c (f'' c)) ->
  exists c, between a b c /\ f b = f a + (b - a) * f' a + (b - a) ^ 2 * (/ 2 * f'' c).
Proof.
  intros H. destruct (Req_dec a b) as [<-|Apart]; [exists a; unfold between; lra|].
  destruct (by_secant f f' a b) as (c & k & Hc & Off & Secant & E); [apply H|easy|].
  destruct (mean_value f' f'' a c) as (d & Hd & _ & E').
  { intros d Hd. apply H. unfold between in *. lra. }
  exists d. split; [unfold between in *; lra|].
  enough (f'' d = k) as -> by easy. apply (Rmult_eq_reg_l (c - a)); lra.
Qed.
