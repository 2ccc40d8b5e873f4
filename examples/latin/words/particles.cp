-- Prepositions, conjunctions and particles. This list is model-written.
-- An enclitic is spelled with a hyphen, which tells the -ne of nihilne from the word ne.

concrete Particles = {
  include "../morphology.cp";

  param
    -- Where a preposition stands: ad urbem; haec inter; mecum; Arimino tenus.
    Placement = Before | BeforeOrAfter | AfterPronouns | After;
    -- With the accusative, in and sub say whither.
    Sense = AnySense | OfGoal;
    -- What a subordinator may introduce besides a subordinate clause: a comparison without a verb
    -- (ut leo), or a wish or an afterthought that is a sentence of its own (ut veniat!).
    Scope = ClausesOnly | Comparisons | Sentences;
    -- The mood of a subordinator's clause. Ut takes the subjunctive, but for an aside such as "ut dixi". Quam
    -- takes a clause only after a comparative.
    Rection = EitherMood | TakesIndicative | TakesSubjunctive | LikeUt | LikeQuam;
    -- Whether an adverb such as ubi may open a relative clause, or only a question, or only goes with an adjective.
    WhUse = Relating | Asking | Grading;
    -- Whether a particle may be the first word of its clause.
    Position = MayOpen | Postpositive;

  flags defaults = "EitherMood Relating AnySense";

  lincat
    Prep = { s : Set; c : Case; placement : Placement; sense : Sense };
    Conj = { s : Set };                       -- et, sed
    Que = { s : Set };                        -- the enclitic conjunctions
    Clipped = { s : Set };                    -- what is left of -que in nec
    Subj = { s : Set; scope : Scope; rection : Rection };  -- si, ut
    WhAdv = { s : Set; use : WhUse };         -- unde, cur
    Neg = { s : Set };                        -- non
    Ne = { s : Set };                         -- the first half of ne-que and of ne … quidem
    Focus = { s : Set; position : Position }; -- etiam, quoque
    Particle = { s : Set; position : Position };
    Interj = { s : Set };
    Praenomen = { s : Set };                  -- the M. of M. Tullius

  oper
    word : Set -> { s : Set } = \form -> { s = form };
    preposition : Set -> Case -> Placement -> Prep =
      \form, c, placement -> { s = form; c = c; placement = placement; sense = AnySense };
    placeOrGoal : Set -> Prep = \form -> preposition form Abl Before | preposition form Acc Before ** { sense = OfGoal };
    subordinator : Set -> Scope -> Subj = \form, scope -> { s = form; scope = scope; rection = EitherMood };
    taking : Rection -> Subj -> Subj = \rection, word -> word ** { rection = rection };
    whWord : Set -> WhUse -> WhAdv = \form, use -> { s = form; use = use };
    particle : Set -> Position -> Particle = \form, position -> { s = form; position = position };

    accOrAbl : Case = Acc | Abl;

  -- Prepositions.
  lin
    ad_Prep : Prep = preposition "ad" Acc Before;
    apud_Prep : Prep = preposition ("apud" \/ "aput") Acc Before;
    cis_Prep : Prep = preposition "cis" Acc Before;
    erga_Prep : Prep = preposition "erga" Acc Before;
    ob_Prep : Prep = preposition "ob" Acc Before;
    per_Prep : Prep = preposition "per" Acc Before;
    post_Prep : Prep = preposition "post" Acc Before;
    trans_Prep : Prep = preposition "trans" Acc Before;
    pone_Prep : Prep = preposition "pone" Acc Before;
    secundum_Prep : Prep = preposition "secundum" Acc Before;
    adversus_Prep : Prep = preposition ("adversus" \/ "adversum") Acc Before;
    citra_Prep : Prep = preposition "citra" Acc Before;
    extra_Prep : Prep = preposition "extra" Acc Before;
    infra_Prep : Prep = preposition "infra" Acc Before;
    intra_Prep : Prep = preposition "intra" Acc Before;
    prope_Prep : Prep = preposition "prope" Acc Before;
    secus_Prep : Prep = preposition (@rare "secus") Acc Before;
    subtus_Prep : Prep = preposition "subtus" Acc Before;
    supra_Prep : Prep = preposition "supra" Acc BeforeOrAfter;
    ante_Prep : Prep = preposition "ante" Acc BeforeOrAfter;
    circa_Prep : Prep = preposition "circa" Acc BeforeOrAfter;
    circum_Prep : Prep = preposition "circum" Acc BeforeOrAfter;
    circiter_Prep : Prep = preposition "circiter" Acc BeforeOrAfter;
    contra_Prep : Prep = preposition "contra" Acc BeforeOrAfter;
    inter_Prep : Prep = preposition "inter" Acc BeforeOrAfter;
    iuxta_Prep : Prep = preposition "iuxta" Acc BeforeOrAfter;
    penes_Prep : Prep = preposition "penes" Acc BeforeOrAfter;
    praeter_Prep : Prep = preposition "praeter" Acc BeforeOrAfter;
    propter_Prep : Prep = preposition "propter" Acc BeforeOrAfter;
    ultra_Prep : Prep = preposition "ultra" Acc BeforeOrAfter;
    ab_Prep : Prep = preposition ("ab" \/ "a" \/ "abs") Abl Before;
    de_Prep : Prep = preposition "de" Abl Before;
    ex_Prep : Prep = preposition ("ex" \/ "e") Abl Before;
    prae_Prep : Prep = preposition "prae" Abl Before;
    pro_Prep : Prep = preposition "pro" Abl Before;
    sine_Prep : Prep = preposition "sine" Abl BeforeOrAfter;
    absque_Prep : Prep = preposition "absque" Abl Before;
    palam_Prep : Prep = preposition "palam" Abl Before;
    procul_Prep : Prep = preposition "procul" Abl Before;
    coram_Prep : Prep = preposition "coram" Abl BeforeOrAfter;
    cum_Prep : Prep = preposition "cum" Abl Before;
    cum_Enclitic : Prep = preposition "-cum" Abl AfterPronouns;
    tenus_Prep : Prep = preposition "tenus" Abl After;
    in_Prep : Prep = placeOrGoal "in";
    sub_Prep : Prep = placeOrGoal "sub";
    super_Prep : Prep = preposition "super" accOrAbl BeforeOrAfter;
    subter_Prep : Prep = preposition "subter" accOrAbl BeforeOrAfter;

  -- Coordinating conjunctions.
  lin
    et_Conj : Conj = word "et";
    atque_Conj : Conj = word ("atque" \/ "ac");
    sed_Conj : Conj = word ("sed" \/ "set");
    at_Conj : Conj = word ("at" \/ "ast");
    aut_Conj : Conj = word "aut";
    vel_Conj : Conj = word "vel";
    neque_Conj : Conj = word ("neque" \/ "nec");
    sive_Conj : Conj = word ("sive" \/ "seu");
    neve_Conj : Conj = word ("neve" \/ "neu");
    an_Conj : Conj = word ("an" \/ "anne");
    verum_Conj : Conj = word "verum";
    atqui_Conj : Conj = word "atqui";
    necne_Conj : Conj = word "necne";
    necnon_Conj : Conj = word "necnon";
    necdum_Conj : Conj = word "necdum";
    que : Que = word "-que";
    ve : Que = word "-ve";
    -- Treebanks split nec into ne and c.
    que_Short : Clipped = word "c";

  -- Subordinators.
  lin
    cum_Subj : Subj = subordinator ("cum" \/ @archaic "quom") ClausesOnly;
    dum_Subj : Subj = subordinator "dum" ClausesOnly;
    donec_Subj : Subj = subordinator "donec" ClausesOnly;
    quoad_Subj : Subj = subordinator "quoad" ClausesOnly;
    postquam_Subj : Subj = taking TakesIndicative (subordinator ("postquam" \/ "posteaquam") ClausesOnly);
    antequam_Subj : Subj = subordinator "antequam" ClausesOnly;
    priusquam_Subj : Subj = subordinator "priusquam" ClausesOnly;
    quoniam_Subj : Subj = subordinator "quoniam" ClausesOnly;
    quando_Subj : Subj = subordinator "quando" ClausesOnly;
    quandoquidem_Subj : Subj = taking TakesIndicative (subordinator "quandoquidem" ClausesOnly);
    ubi_Subj : Subj = taking TakesIndicative (subordinator "ubi" ClausesOnly);
    simul_Subj : Subj = taking TakesIndicative (subordinator "simul" ClausesOnly);
    simulac_Subj : Subj = taking TakesIndicative (subordinator ("simulac" \/ "simulatque") ClausesOnly);
    quominus_Subj : Subj = taking TakesSubjunctive (subordinator "quominus" ClausesOnly);
    quo_Subj : Subj = taking TakesSubjunctive (subordinator "quo" ClausesOnly);
    licet_Subj : Subj = taking TakesSubjunctive (subordinator "licet" ClausesOnly);
    dummodo_Subj : Subj = taking TakesSubjunctive (subordinator "dummodo" ClausesOnly);
    modo_Subj : Subj = taking TakesSubjunctive (subordinator "modo" ClausesOnly);
    nedum_Subj : Subj = subordinator "nedum" Comparisons;
    quandoque_Subj : Subj = subordinator "quandoque" ClausesOnly;
    sin_Subj : Subj = subordinator "sin" ClausesOnly;
    sive_Subj : Subj = subordinator ("sive" \/ "seu") ClausesOnly;
    siquidem_Subj : Subj = subordinator "siquidem" ClausesOnly;
    etiamsi_Subj : Subj = subordinator "etiamsi" ClausesOnly;
    an_Subj : Subj = taking TakesSubjunctive (subordinator "an" ClausesOnly);
    num_Subj : Subj = taking TakesSubjunctive (subordinator "num" ClausesOnly);
    utrum_Subj : Subj = taking TakesSubjunctive (subordinator "utrum" ClausesOnly);
    quotiens_Subj : Subj = taking TakesIndicative (subordinator ("quotiens" \/ "quoties") ClausesOnly);
    quotienscumque_Subj : Subj = taking TakesIndicative (subordinator "quotienscumque" ClausesOnly);
    utcumque_Subj : Subj = subordinator "utcumque" ClausesOnly;
    quatenus_Subj : Subj = subordinator "quatenus" ClausesOnly;
    prout_Subj : Subj = subordinator "prout" ClausesOnly;
    neve_Subj : Subj = taking TakesSubjunctive (subordinator ("neve" \/ "neu") ClausesOnly);
    quam_Subj : Subj = taking LikeQuam (subordinator "quam" Comparisons);
    sicut_Subj : Subj = subordinator ("sicut" \/ "sicuti") Comparisons;
    velut_Subj : Subj = subordinator ("velut" \/ "veluti") Comparisons;
    tamquam_Subj : Subj = subordinator ("tamquam" \/ "tanquam") Comparisons;
    quasi_Subj : Subj = taking TakesSubjunctive (subordinator "quasi" Comparisons);
    ceu_Subj : Subj = subordinator "ceu" Comparisons;
    quamvis_Subj : Subj = taking TakesSubjunctive (subordinator "quamvis" Comparisons);
    utpote_Subj : Subj = subordinator "utpote" Comparisons;
    praeterquam_Subj : Subj = subordinator "praeterquam" Comparisons;
    utinam_Subj : Subj = taking TakesSubjunctive (subordinator "utinam" Sentences);
    ut_Subj : Subj = taking LikeUt (subordinator ("ut" \/ "uti") (Comparisons | Sentences));
    nisi_Subj : Subj = subordinator ("nisi" \/ "ni") (Comparisons | Sentences);
    si_Subj : Subj = subordinator "si" Sentences;
    ne_Subj : Subj = taking TakesSubjunctive (subordinator "ne" Sentences);
    quod_Subj : Subj = subordinator "quod" Sentences;
    quia_Subj : Subj = subordinator "quia" Sentences;
    quin_Subj : Subj = taking TakesSubjunctive (subordinator "quin" Sentences);
    quamquam_Subj : Subj = taking TakesIndicative (subordinator ("quamquam" \/ "quanquam") Sentences);
    etsi_Subj : Subj = taking TakesIndicative (subordinator "etsi" Sentences);
    tametsi_Subj : Subj = taking TakesIndicative (subordinator "tametsi" Sentences);
    quippe_Subj : Subj = subordinator "quippe" Sentences;

  -- Relative and interrogative adverbs.
  lin
    ubi_WhAdv : WhAdv = whWord "ubi" Relating;
    unde_WhAdv : WhAdv = whWord "unde" Relating;
    qualiter_WhAdv : WhAdv = whWord "qualiter" Relating;
    ecquid_WhAdv : WhAdv = whWord "ecquid" Asking;
    quo_WhAdv : WhAdv = whWord "quo" Relating;
    qua_WhAdv : WhAdv = whWord "qua" Relating;
    cur_WhAdv : WhAdv = whWord ("cur" \/ @archaic "quor" \/ "qur") Asking;
    quare_WhAdv : WhAdv = whWord "quare" Asking;
    quando_WhAdv : WhAdv = whWord "quando" Asking;
    quomodo_WhAdv : WhAdv = whWord "quomodo" Asking;
    quemadmodum_WhAdv : WhAdv = whWord "quemadmodum" Relating;
    quam_WhAdv : WhAdv = whWord "quam" Grading;
    quid_WhAdv : WhAdv = whWord "quid" Asking;
    quantum_WhAdv : WhAdv = whWord "quantum" Relating;
    quanto_WhAdv : WhAdv = whWord "quanto" Relating;
    quotiens_WhAdv : WhAdv = whWord ("quotiens" \/ "quoties") Relating;
    quamdiu_WhAdv : WhAdv = whWord "quamdiu" Relating;
    quousque_WhAdv : WhAdv = whWord "quousque" Asking;
    ubinam_WhAdv : WhAdv = whWord "ubinam" Asking;
    utrumne_WhAdv : WhAdv = whWord "utrumne" Asking;
    quorsum_WhAdv : WhAdv = whWord "quorsum" Asking;
    quonam_WhAdv : WhAdv = whWord "quonam" Asking;
    quapropter_WhAdv : WhAdv = whWord "quapropter" Asking;
    quocirca_WhAdv : WhAdv = whWord "quocirca" Asking;
    quamobrem_WhAdv : WhAdv = whWord "quamobrem" Asking;
    ubicumque_WhAdv : WhAdv = whWord "ubicumque" Relating;
    quocumque_WhAdv : WhAdv = whWord "quocumque" Relating;
    quacumque_WhAdv : WhAdv = whWord "quacumque" Relating;
    undecumque_WhAdv : WhAdv = whWord "undecumque" Relating;
    ut_WhAdv : WhAdv = whWord "ut" Asking;

  -- Negation, and the words that single another out.
  lin
    non_Neg : Neg = word "non";
    haud_Neg : Neg = word ("haud" \/ "haut" \/ @archaic "hau");
    haudquaquam_Neg : Neg = word "haudquaquam";
    ne_Ne : Ne = word "ne";
    etiam_Focus : Focus = particle "etiam" MayOpen;
    quoque_Focus : Focus = particle "quoque" Postpositive;
    et_Focus : Focus = particle "et" MayOpen;
    vel_Focus : Focus = particle "vel" MayOpen;
    neque_Focus : Focus = particle ("neque" \/ "nec") MayOpen;
    quidem_Focus : Focus = particle "quidem" Postpositive;
    -- Treebanks split it off its pronoun: ego met.
    met_Focus : Focus = particle (@rare "met") Postpositive;

  -- Particles that tie a sentence to what was said before, or mark it as a question.
  lin
    nam_Particle : Particle = particle "nam" MayOpen;
    namque_Particle : Particle = particle "namque" MayOpen;
    etenim_Particle : Particle = particle "etenim" MayOpen;
    enimvero_Particle : Particle = particle "enimvero" MayOpen;
    igitur_Particle : Particle = particle "igitur" MayOpen;
    itaque_Particle : Particle = particle "itaque" MayOpen;
    ergo_Particle : Particle = particle "ergo" MayOpen;
    equidem_Particle : Particle = particle "equidem" MayOpen;
    nempe_Particle : Particle = particle "nempe" MayOpen;
    ecce_Particle : Particle = particle "ecce" MayOpen;
    en_Particle : Particle = particle "en" MayOpen;
    num_Particle : Particle = particle "num" MayOpen;
    nonne_Particle : Particle = particle "nonne" MayOpen;
    numquid_Particle : Particle = particle "numquid" MayOpen;
    an_Particle : Particle = particle "an" MayOpen;
    utrum_Particle : Particle = particle "utrum" MayOpen;
    quin_Particle : Particle = particle "quin" MayOpen;
    immo_Particle : Particle = particle "immo" MayOpen;
    enim_Particle : Particle = particle "enim" Postpositive;
    autem_Particle : Particle = particle "autem" Postpositive;
    vero_Particle : Particle = particle "vero" Postpositive;
    quidem_Particle : Particle = particle "quidem" Postpositive;
    ne_Particle : Particle = particle "-ne" Postpositive;

  -- Adverbs that are also prepositions, pronouns or conjunctions.
  lin
    hic_Adv : Adv = adverb "hic";
    hac_Adv : Adv = adverb "hac";
    eo_Adv : Adv = adverb "eo";
    ea_Adv : Adv = adverb "ea";
    tamen_Adv : Adv = adverb ("tamen" \/ "attamen" \/ "verumtamen");
    etiam_Adv : Adv = adverb "etiam";
    post_Adv : Adv = adverb "post";
    supra_Adv : Adv = adverb "supra";
    infra_Adv : Adv = adverb "infra";
    contra_Adv : Adv = adverb "contra";
    circa_Adv : Adv = adverb "circa";
    circum_Adv : Adv = adverb "circum";
    circiter_Adv : Adv = adverb "circiter";
    extra_Adv : Adv = adverb "extra";
    intra_Adv : Adv = adverb "intra";
    ultra_Adv : Adv = adverb "ultra";
    citra_Adv : Adv = adverb "citra";
    super_Adv : Adv = adverb "super";
    subter_Adv : Adv = adverb "subter";
    propter_Adv : Adv = adverb "propter";
    tantum_Adv : Adv = adverb "tantum";
    tanto_Adv : Adv = adverb "tanto";
    solum_Adv : Adv = adverb "solum";
    multo_Adv : Adv = adverb "multo";
    plus_Adv : Adv = adverb "plus";
    nihil_Adv : Adv = adverb ("nihil" \/ "nil");
    nihilo_Adv : Adv = adverb "nihilo";
    nihilominus_Adv : Adv = adverb "nihilominus";
    ceterum_Adv : Adv = adverb "ceterum";
    verum_Adv : Adv = adverb "verum";
    quippe_Adv : Adv = adverb "quippe";
    quamvis_Adv : Adv = adverb "quamvis";
    quamlibet_Adv : Adv = adverb "quamlibet";
    alio_Adv : Adv = adverb "alio";
    aliquanto_Adv : Adv = adverb "aliquanto";
    quoquam_Adv : Adv = adverb "quoquam";
    aliquo_Adv : Adv = adverb "aliquo";
    aliquantum_Adv : Adv = adverb "aliquantum";
    necesse_Adv : Adv = adverb "necesse";

  -- Interjections.
  lin
    o_Interj : Interj = word ("o" \/ "oh");
    ah_Interj : Interj = word ("ah" \/ @poetic "a");
    heu_Interj : Interj = word ("heu" \/ "eheu");
    ei_Interj : Interj = word ("ei" \/ "hei");
    vae_Interj : Interj = word "vae";
    io_Interj : Interj = word "io";
    heus_Interj : Interj = word "heus";
    euhoe_Interj : Interj = word "euhoe";
    hercule_Interj : Interj = word ("hercule" \/ "hercle" \/ "mehercule" \/ "mehercules" \/ "hercules");
    edepol_Interj : Interj = word ("edepol" \/ "pol");
    ecastor_Interj : Interj = word "ecastor";
    hem_Interj : Interj = word "hem";
    em_Interj : Interj = word "em";
    vah_Interj : Interj = word "vah";
    eia_Interj : Interj = word ("eia" \/ "heia");
    euge_Interj : Interj = word ("euge" \/ "eugae");
    attat_Interj : Interj = word ("attat" \/ "atat");
    agedum_Interj : Interj = word "agedum";
    eccum_Interj : Interj = word ("eccum" \/ "eccam" \/ "eccos" \/ "eccas");
    amen_Interj : Interj = word "amen";
    alleluia_Interj : Interj = word "alleluia";

  -- First names, as they are abbreviated.
  lin
    Aulus_Short : Praenomen = word "A";
    Appius_Short : Praenomen = word ("Ap" \/ "App");
    Gaius_Short : Praenomen = word "C";
    Gnaeus_Short : Praenomen = word "Cn";
    Decimus_Short : Praenomen = word "D";
    Lucius_Short : Praenomen = word "L";
    Marcus_Short : Praenomen = word "M";
    Manius_Short : Praenomen = word "M'";
    Mamercus_Short : Praenomen = word "Mam";
    Kaeso_Short : Praenomen = word "K";
    Numerius_Short : Praenomen = word "N";
    Publius_Short : Praenomen = word "P";
    Quintus_Short : Praenomen = word "Q";
    Servius_Short : Praenomen = word "Ser";
    Sextus_Short : Praenomen = word "Sex";
    Spurius_Short : Praenomen = word "Sp";
    Titus_Short : Praenomen = word "T";
    Tiberius_Short : Praenomen = word ("Ti" \/ "Tib");
}
