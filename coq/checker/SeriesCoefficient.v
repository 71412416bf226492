(** The coefficients of a series: wide intervals that may also know their exact value, q * PI^k. *)

From Coq Require Import Bool PArith ZArith QArith Qreals Reals Lra Lia.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure.
Local Open Scope R_scope.

Module W := WideFloats.I.

Definition exact := (Q * Z)%type.
Definition exact_value (e : exact) := Q2R (fst e) * powerRZ PI (snd e).

Record coefficient := Coefficient { enclosure : W.type; exactly : option exact }.

Definition holds c r := Wide.member r (enclosure c) /\ forall e, exactly c = Some e -> r = exact_value e.

Definition rough i := Coefficient i None.
Definition nought := Coefficient W.zero (Some (0%Q, 0%Z)).
Definition half_turn := Coefficient (W.pi WideFloats.precision) (Some (1%Q, 1%Z)).

Definition is_nought c := match exactly c with Some (0 # _, _) => true | _ => false end.

(** Arithmetic on longer fractions is too slow. *)
Definition is_short q := (Pos.size (Z.to_pos (Z.abs (Qnum q))) + Pos.size (Qden q) <=? 256)%positive.

Definition known_as i (e : option exact) :=
  match e with
  | Some (0 # _, _) => nought
  | Some (q, k) => let q := Qred q in if is_short q then Coefficient i (Some (q, k)) else rough i
  | None => rough i
  end.

Definition fraction q := known_as (Wide.enclose_rational q) (Some (q, 0%Z)).

Definition as_fraction c := match exactly c with Some (q, 0%Z) => Some q | _ => None end.

Lemma Q2R_nought d : Q2R (0 # d) = 0.
Proof. apply Rmult_0_l. Qed.

Lemma rough_holds i r : Wide.member r i -> holds (rough i) r.
Proof. easy. Qed.

Lemma nought_holds : holds nought 0.
Proof. split; [apply Wide.member_zero|]. intros e [= <-]. unfold exact_value. simpl. rewrite Q2R_nought. ring. Qed.

Lemma half_turn_holds : holds half_turn PI.
Proof. split; [apply W.pi_correct|]. intros e [= <-]. unfold exact_value. simpl. rewrite Q2R_integer. ring. Qed.

Lemma holds_equal c r s : holds c r -> r = s -> holds c s.
Proof. now intros H <-. Qed.

Lemma is_nought_correct c r : is_nought c = true -> holds c r -> r = 0.
Proof.
  unfold is_nought. intros Nought [_ H]. destruct (exactly c) as [[[[] d] k]|]; try easy.
  rewrite (H _ eq_refl). unfold exact_value. simpl. rewrite Q2R_nought. ring.
Qed.

Lemma known_as_holds i e r : holds (Coefficient i e) r -> holds (known_as i e) r.
Proof.
  intros H. assert (Zero := fun N => is_nought_correct _ _ N H). destruct H as [Member Exact].
  destruct e as [[q k]|]; [|easy].
  assert (General : holds (if is_short (Qred q) then Coefficient i (Some (Qred q, k)) else rough i) r).
  { destruct (is_short _); [|easy]. split; [easy|]. intros e [= <-]. unfold exact_value. cbn [fst snd].
    rewrite Q2R_red. now apply (Exact (q, k)). }
  destruct q as [[] d]; try exact General. rewrite (Zero eq_refl). exact nought_holds.
Qed.

Lemma fraction_holds q : holds (fraction q) (Q2R q).
Proof.
  apply known_as_holds. split; [apply Wide.enclose_rational_correct|]. intros e [= <-]. symmetry. apply Rmult_1_r.
Qed.

Lemma integer_holds n : holds (fraction (n # 1)) (IZR n).
Proof. rewrite <- Q2R_integer. apply fraction_holds. Qed.

Lemma as_fraction_correct c q r : as_fraction c = Some q -> holds c r -> r = Q2R q.
Proof.
  unfold as_fraction. intros E [_ H]. destruct (exactly c) as [[p []]|]; try easy. injection E as <-.
  rewrite (H _ eq_refl). apply Rmult_1_r.
Qed.

(** * Arithmetic *)

Definition add a b :=
  if is_nought a then b else if is_nought b then a else
  known_as (Wide.enclose_binary Add (enclosure a) (enclosure b))
    match exactly a, exactly b with
    | Some (p, k), Some (q, l) => if (k =? l)%Z then Some ((p + q)%Q, k) else None
    | _, _ => None
    end.

Definition mul a b :=
  if is_nought a || is_nought b then nought else
  known_as (Wide.enclose_binary Mul (enclosure a) (enclosure b))
    match exactly a, exactly b with Some (p, k), Some (q, l) => Some ((p * q)%Q, (k + l)%Z) | _, _ => None end.

Definition neg a :=
  Coefficient (Wide.enclose_unary Neg (enclosure a)) (option_map (fun '(q, k) => ((- q)%Q, k)) (exactly a)).

Definition inv a :=
  Coefficient (Wide.enclose_unary Inv (enclosure a)) (option_map (fun '(q, k) => ((/ q)%Q, (- k)%Z)) (exactly a)).

Lemma add_holds a b r s : holds a r -> holds b s -> holds (add a b) (r + s).
Proof.
  intros Ha Hb. unfold add.
  destruct (is_nought a) eqn:Na; [now rewrite (is_nought_correct _ _ Na Ha), Rplus_0_l|].
  destruct (is_nought b) eqn:Nb; [now rewrite (is_nought_correct _ _ Nb Hb), Rplus_0_r|].
  destruct Ha as [Ma Ea], Hb as [Mb Eb]. apply known_as_holds. split; [now apply (Wide.member_binary Add)|].
  destruct (exactly a) as [[p k]|], (exactly b) as [[q l]|]; try easy. destruct (Z.eqb_spec k l) as [<-|]; [|easy].
  intros e [= <-]. rewrite (Ea _ eq_refl), (Eb _ eq_refl). unfold exact_value. cbn [fst snd]. rewrite Q2R_plus. ring.
Qed.

Lemma mul_holds a b r s : holds a r -> holds b s -> holds (mul a b) (r * s).
Proof.
  intros Ha Hb. unfold mul.
  destruct (is_nought a) eqn:Na; [rewrite (is_nought_correct _ _ Na Ha), Rmult_0_l; exact nought_holds|].
  destruct (is_nought b) eqn:Nb; [rewrite (is_nought_correct _ _ Nb Hb), Rmult_0_r; exact nought_holds|].
  destruct Ha as [Ma Ea], Hb as [Mb Eb]. apply known_as_holds. split; [now apply (Wide.member_binary Mul)|].
  destruct (exactly a) as [[p k]|], (exactly b) as [[q l]|]; try easy.
  intros e [= <-]. rewrite (Ea _ eq_refl), (Eb _ eq_refl). unfold exact_value. cbn [fst snd].
  rewrite Q2R_mult, powerRZ_add by exact PI_neq0. ring.
Qed.

Lemma neg_holds a r : holds a r -> holds (neg a) (- r).
Proof.
  intros [Member Exact]. split; [now apply (Wide.member_unary Neg)|]. cbn [neg exactly].
  destruct (exactly a) as [[q k]|]; [|easy]. intros e [= <-]. rewrite (Exact _ eq_refl).
  unfold exact_value. cbn [fst snd]. rewrite Q2R_opp. ring.
Qed.

Lemma inv_holds a r : holds a r -> holds (inv a) (/ r).
Proof.
  intros [Member Exact]. split; [now apply (Wide.member_unary Inv)|]. cbn [inv exactly].
  destruct (exactly a) as [[q k]|]; [|easy]. intros e [= <-]. rewrite (Exact _ eq_refl).
  unfold exact_value. cbn [fst snd]. rewrite Rinv_mult, powerRZ_neg'. f_equal.
  destruct q as [[] d]; [|rewrite Q2R_inv; [reflexivity|discriminate]..].
  unfold Qinv. simpl. now rewrite !Q2R_nought, Rinv_0.
Qed.

(** * Functions, and the places where their values are fractions *)

Definition quarter_turns (e : exact) :=
  match e with
  | (0 # _, _) => Some 0%Z
  | (n # 1, 1%Z) => Some (2 * n)%Z
  | (n # 2, 1%Z) => Some n
  | _ => None
  end.

Lemma quarter_turns_correct e n : quarter_turns e = Some n -> exact_value e = IZR n * (PI / 2).
Proof.
  destruct e as [[m d] k]. unfold exact_value, Q2R. cbn [fst snd Qnum Qden]. intros H.
  assert (Cases : m = 0%Z /\ n = 0%Z \/ k = 1%Z /\ (d = 1%positive /\ n = (2 * m)%Z \/ d = 2%positive /\ n = m)).
  { destruct m; [injection H; auto|..]; destruct d as [|[]|], k as [|[]|]; try easy; injection H; auto. }
  destruct Cases as [[-> ->]|[-> [[-> ->]|[-> ->]]]]; rewrite ?mult_IZR; simpl; lra.
Qed.

Definition quarter_sine n : Z := match (n mod 4)%Z with 1 => 1 | 3 => -1 | _ => 0 end%Z.

Lemma quarter_sine_correct n : sin (IZR n * (PI / 2)) = IZR (quarter_sine n).
Proof.
  rewrite <- (sin_turns _ (n / 4)). replace (_ - _) with (IZR (n mod 4) * (PI / 2)).
  2: { rewrite Z.mod_eq, minus_IZR, mult_IZR by easy. lra. }
  unfold quarter_sine. assert (Range := Z.mod_pos_bound n 4 eq_refl).
  assert (Cases : (n mod 4 = 0 \/ n mod 4 = 1 \/ n mod 4 = 2 \/ n mod 4 = 3)%Z) by lia.
  destruct Cases as [->|[->|[->| ->]]].
  - rewrite Rmult_0_l. apply sin_0.
  - rewrite Rmult_1_l. apply sin_PI2.
  - rewrite <- sin_PI. f_equal. lra.
  - apply sin_3PI2.
Qed.

Definition special op a : option Q :=
  match op, as_fraction a, match exactly a with Some e => quarter_turns e | None => None end with
  | Sin, _, Some n => Some (quarter_sine n # 1)
  | Cos, _, Some n => Some (quarter_sine (1 + n) # 1)
  | Exp, Some (0 # _), _ => Some 1%Q
  | Atan, Some (0 # _), _ => Some 0%Q
  | Ln, Some (1 # 1), _ => Some 0%Q
  | Sqrt, Some q, _ => let r := Z.sqrt (Qnum q) # Pos.sqrt (Qden q) in if Qeq_bool (r * r) q then Some r else None
  | _, _, _ => None
  end.

Lemma special_correct op a r q : special op a = Some q -> holds a r -> unary_value op r = Q2R q.
Proof.
  intros E H. assert (Fraction := fun p E => as_fraction_correct a p r E H). destruct H as [_ Exact].
  unfold special in E. destruct op; try easy; cbn [unary_value].
  2, 3: destruct (exactly a) as [e|]; [|easy]; destruct (quarter_turns e) as [n|] eqn:Turns; [|easy].
  2, 3: rewrite (Exact _ eq_refl), (quarter_turns_correct _ _ Turns).
  1, 4, 5, 6: destruct (as_fraction a) as [p|]; [rewrite (Fraction _ eq_refl)|easy].
  - cbv zeta in E. destruct (Qeq_bool _ _) eqn:Square; [injection E as <-|easy].
    apply Qeq_bool_eq, Qeq_eqR in Square. rewrite <- Square, Q2R_mult. apply sqrt_square.
    rewrite <- (Q2R_nought 1). apply Qle_Rle. unfold Qle. simpl. generalize (Z.sqrt_nonneg (Qnum p)). lia.
  - destruct p as [[] d]; try easy. injection E as <-. rewrite !Q2R_nought. apply atan_0.
  - destruct p as [[] d]; try easy. injection E as <-. rewrite Q2R_nought, Q2R_integer. apply exp_0.
  - destruct p as [[|[]|] []]; try easy. injection E as <-. rewrite !Q2R_integer. apply ln_1.
  - injection E as <-. now rewrite Q2R_integer, quarter_sine_correct.
  - replace q with (quarter_sine (1 + n) # 1) by congruence.
    rewrite Q2R_integer, <- quarter_sine_correct, plus_IZR, cos_sin. f_equal. ring.
Qed.

Definition apply op a :=
  match special op a with Some q => fraction q | None => rough (Wide.enclose_unary op (enclosure a)) end.

Lemma apply_holds op a r : holds a r -> holds (apply op a) (unary_value op r).
Proof.
  intros H. unfold apply. destruct (special op a) eqn:E.
  - rewrite (special_correct _ _ _ _ E H). apply fraction_holds.
  - apply rough_holds, Wide.member_unary, H.
Qed.

Create HintDb holds discriminated.
#[export] Hint Constants Opaque : holds.
#[export] Hint Resolve nought_holds half_turn_holds integer_holds add_holds mul_holds neg_holds inv_holds : holds.
