-- A grammar as release 0.1 knew it: it has no `ranking` flags. That release made the files beside it.
concrete Finnish = {
  param Case = Nom | Acc; Number = Sg | Pl;
  lincat
    S, V, Clitic, Conj, Adv = { s : Set };
    N, A = { s : Number => Case => Set };
  oper
    nominal : Str -> { s : Number => Case => Set } = \stem -> {
      s = table { Sg => table { Nom => stem; Acc => stem + "n" }; Pl => \\c : Case => stem + "t" }
    };
  lin
    subjectFirst (head : V) (nsubj : N) (obj : N) : S =
      for n : Number do for m : Number do { s = nsubj.s ! n ! Nom || head.s || obj.s ! m ! Acc };
    alone (head : V) (nsubj_pass2 : N) : S = { s = "vain" ++ nsubj_pass2.s ! Sg ! Nom ++ head.s };
    described (amod : A) (head : N) : N = { s = \\n : Number => \\c : Case => amod.s ! n ! c || head.s ! n ! c };
    asked (head : V) (discourse : Clitic) : V = { s = `(head.s ++ discourse.s) };
    joined (head : N) (conj : N) (cc : Conj) : N =
      { s = \\n : Number => \\c : Case => head.s ! n ! c ++ (conj.s ! n ! c || cc.s) };
    modified (head : V) (advmod : Adv) : V = { s = head.s || advmod.s };

    koira_N : N = nominal "koira";
    kissa_N : N = nominal "kissa";
    book : N = nominal "kirja";
    iso : A = nominal "iso";
    sees : V = { s = "näkee" };
    ko : Clitic = { s = "kö" };
    kin : Conj = { s = "kin" };
    mika : N = nominal "mikä";
    totta_kai : Adv = { s = "totta kai" };
  flags
    enclitics = "kö kin";
    weights = "finnish.weights";
    guess = "N";
    lemma = "N : s Sg Nom";
    tag = "N : NOUN";
    tag = "A : ADJ";
    tag = "V : VERB VerbForm=Fin";
    tag = "Adv : ADV";
    tag = "Clitic : PART";
    tag = "Conj : CCONJ";
    tag = "mika : PRON PronType=Int";
    tag = "Sg : Number=Sing";
    tag = "Pl : Number=Plur";
    tag = "Nom : Case=Nom";
    tag = "Acc : Case=Acc";
    tag = "kissa_N Pl : Animacy=Anim|Number=_";
}
