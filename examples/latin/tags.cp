-- Each word's lemma, and its part of speech and features in Universal Dependencies, spelled as in the
-- Perseus treebank. A reading gets what is right of the colon if it has all the names on the left.

concrete Tags = {
  include "syntax/letters.cp";

  flags
    lemma = "N : s Sg Nom";
    lemma = "PN : s Sg Nom";
    lemma = "A : s Positive Masc Sg Nom";
    lemma = "V : s Active Present Sg First";
    lemma = "Roman : s";
    lemma = "Cardinal : s";

    -- Parts of speech.
    tag = "N : NOUN";
    tag = "PN : PROPN";
    tag = "Praenomen : PROPN";
    tag = "Place : NOUN";
    tag = "A : ADJ";
    tag = "A adverb : ADV";
    tag = "V : VERB";
    tag = "Aux : AUX";
    tag = "Personal : PRON PronType=Prs";
    tag = "Pron : PRON";
    tag = "Det : DET";
    tag = "Num : NUM NumForm=Word|NumType=Card";
    tag = "Cardinal : NUM NumForm=Word|NumType=Card";
    tag = "Roman : NUM NumForm=Roman|NumType=Card";
    tag = "digits : NUM NumForm=Digit|NumType=Card";
    tag = "Day : NOUN Abbr=Yes";
    tag = "Month : ADJ Abbr=Yes";
    tag = "Salutation : NOUN";
    tag = "Adv : ADV";
    tag = "WhAdv : ADV";
    tag = "Focus : ADV";
    tag = "Focus Postpositive : PART";
    tag = "et_Focus : CCONJ";
    tag = "neque_Focus : CCONJ";
    tag = "Ne : ADV";
    tag = "Neg : PART Polarity=Neg";
    tag = "Particle : PART";
    tag = "vero_Particle : ADV";
    tag = "ergo_Particle : ADV";
    tag = "Prep : ADP";
    tag = "Conj : CCONJ";
    tag = "Que : CCONJ";
    tag = "Clipped : CCONJ";
    tag = "Subj : SCONJ";
    tag = "utinam_Subj : ADV";
    tag = "Interj : INTJ";

    -- Declension.
    tag = "Nom : Case=Nom";
    tag = "Gen : Case=Gen";
    tag = "Voc : Case=Voc";
    tag = "Dat : Case=Dat";
    -- A preposition names these two cases without being in them, so a number is asked for too.
    tag = "Sg Acc : Case=Acc";
    tag = "Pl Acc : Case=Acc";
    tag = "Sg Abl : Case=Abl";
    tag = "Pl Abl : Case=Abl";
    tag = "Place At : Case=Loc|Number=Sing";
    tag = "Place Towards : Case=Acc|Number=Sing";
    tag = "Sg : Number=Sing";
    tag = "Pl : Number=Plur";
    tag = "Masc : Gender=Masc";
    tag = "Fem : Gender=Fem";
    tag = "Neut : Gender=Neut";
    tag = "Comparative : Degree=Cmp";
    tag = "Superlative : Degree=Abs";

    -- Pronouns.
    tag = "Personal Speaker : Person=1";
    tag = "Personal Addressee : Person=2";
    tag = "Personal Other : Person=3|Reflex=Yes";
    tag = "Demonstrative : PronType=Dem";
    tag = "is Pron : Person=3|PronType=Prs";
    tag = "Relative : PronType=Rel";
    tag = "Interrogative : PronType=Int";
    tag = "Indefinite : PronType=Ind";
    tag = "Total : PronType=Tot";
    tag = "Negative : PronType=Neg";
    tag = "Contrastive : PronType=Con";
    tag = "Possessive : Poss=Yes|PronType=Prs";

    -- Verbs.
    tag = "First : Person=1";
    tag = "Second : Person=2";
    tag = "Third : Person=3";
    tag = "V : Voice=Act";
    tag = "V Passive : Voice=Pass";
    tag = "Present : Aspect=Imp|Mood=Ind|Tense=Pres|VerbForm=Fin";
    tag = "Imperfect : Aspect=Imp|Mood=Ind|Tense=Past|VerbForm=Fin";
    tag = "Future : Aspect=Imp|Mood=Ind|Tense=Fut|VerbForm=Fin";
    tag = "PresentSubjunctive : Aspect=Imp|Mood=Sub|Tense=Pres|VerbForm=Fin";
    tag = "ImperfectSubjunctive : Aspect=Imp|Mood=Sub|Tense=Past|VerbForm=Fin";
    tag = "Perfect : Aspect=Perf|Mood=Ind|Tense=Past|VerbForm=Fin";
    tag = "Pluperfect : Aspect=Perf|Mood=Ind|Tense=Pqp|VerbForm=Fin";
    tag = "FuturePerfect : Aspect=Perf|Mood=Ind|Tense=Fut|VerbForm=Fin";
    tag = "PerfectSubjunctive : Aspect=Perf|Mood=Sub|Tense=Past|VerbForm=Fin";
    tag = "PluperfectSubjunctive : Aspect=Perf|Mood=Sub|Tense=Pqp|VerbForm=Fin";
    tag = "imperative : Aspect=Imp|Mood=Imp|Person=2|Tense=Pres|VerbForm=Fin";
    tag = "futureImperative : Aspect=Imp|Mood=Imp|Person=2|Tense=Fut|VerbForm=Fin";
    tag = "infinitive : Aspect=Imp|VerbForm=Inf";
    tag = "perfectInfinitive : Aspect=Perf|VerbForm=Inf";
    tag = "PresentParticiple : Aspect=Imp|VerbForm=Part";
    tag = "PerfectParticiple : Aspect=Perf|VerbForm=Part";
    tag = "PerfectParticiple Ordinary : Voice=Pass";
    tag = "FutureParticiple : Aspect=Prosp|VerbForm=Part";
    tag = "Gerundive : Aspect=Prosp|VerbForm=Part|Voice=Pass";
    tag = "supine : Aspect=Prosp|VerbForm=Conv";
    tag = "supine ablative : Case=Abl";
}
