-- How Latin is written. The lexicon has one spelling of each word, and these rules lead to it from the others.
-- On the left of `>` is what a text has, and on the right what the lexicon has.
--
-- accept strict: Hostes inpetum fecerunt.
-- accept strict: Puellæ cœnam parant.
-- accept: Bellum factumst.
-- reject strict: Puella vult amarier.
-- reject strict: Puellā rosam portat.

concrete Spelling = {
  include "syntax/sentences.cp";

  flags
    -- IAM, Jam and iam are one word, and so are cano, canō and cáno.
    fold_case = "yes";
    same_letters = "uv ij";
    ignore_marks = "macron breve diaeresis acute grave circumflex";
    spelling = "æ > ae, œ > oe, ę > ae";

    -- A vowel that is typed as long is not the short one of another ending.
    rules_out = "ā / _ # : Sg Nom, Pl Nom, Pl Acc, Pl Voc, N Voc, A Voc, V Voc";
    rules_out = "â / _ # : Sg Nom, Pl Nom, Pl Acc, Pl Voc, N Voc, A Voc, V Voc";
    rules_out = "ă / _ # : Abl, imperative";
    rules_out = "ē / _ # : A Voc, V Voc, Neut Sg Nom, Neut Sg Acc";
    rules_out = "ī / _ s # : Sg Gen, A Sg Nom, Masc Sg Nom, Masc Sg Voc, Fem Sg Voc";
    rules_out = "ū / _ s # : Masc Sg Nom, Fem Sg Nom, Masc Sg Voc, Fem Sg Voc";

    enclitics = "que ne ve cum";

    -- A prefix may be assimilated or not.
    spelling = "adc > acc, adf > aff, adg > agg, adgn > agn, adl > all, adn > ann, adp > app, adq > acq / # _";
    spelling = "adr > arr, ads > ass, adsc > asc, adsp > asp, adst > ast, adt > att / # _";
    spelling = "aff > adf, ass > ads, amm > adm, ann > adn, ast > adst / # _";
    spelling = "inb > imb, inl > ill, inm > imm, inp > imp, inr > irr / # _";
    spelling = "conb > comb, conl > coll, conm > comm, conp > comp, conr > corr, conn > con / # _";
    spelling = "obc > occ, obf > off, obp > opp, opt > obt, ops > obs, ecf > eff / # _";
    spelling = "subc > succ, subf > suff, subg > sugg, subp > supp, summ > subm, supt > subt / # _";
    spelling = "surr > subr, subr > surr / # _";
    spelling = "ex > exs / # _ [acieoptu]";

    -- Fused words: factumst, opust, viden, haecine, seipsum.
    spelling = "st > + est / [aeioum] _ # if unknown";
    spelling = "st > s + est / [iu] _ # if unknown";
    spelling = "n > s + -ne / [aeiu] _ # if unknown @archaic";
    spelling = "n > + -ne / [aeiou] _ # if unknown @archaic";
    spelling = "cine > c + -ne, cin > c + -ne / _ # if unknown";
    spelling = "ips > + ips / [et] _ if unknown";
    spelling = "u' > us, i' > is, n' > n / _ # if unknown @archaic";
    spelling = "met > , pte > , ce > / _ # if unknown @rare";

    -- Old and contracted forms: servos, aquai, amarier, siet, dixti, lubens, optumus, vorto, quom.
    spelling = "uo > uu / _ [lmnst] if unknown @archaic";
    spelling = "uo > ue / _ [rst] if unknown @archaic";
    spelling = "quo > cu / _ [imnrs] if unknown @archaic";
    spelling = "quom > cum, quu > cu, cu > quu if unknown";
    spelling = "ai > ae, ier > i / _ # if unknown @archaic";
    spelling = "ie > i / s _ [mnst] if unknown @archaic";
    spelling = "xt > xist, xs > xiss, xe > xisse, psti > psisti, sti > sisti if unknown @archaic";
    spelling = "u > i / _ [bfmp] if unknown @archaic";
    spelling = "cl > cul, cul > cl, ss > s, gn > n, oe > u, ei > i if unknown @archaic";
    spelling = "ibam > iebam, ibas > iebas, ibat > iebat, ibant > iebant, ibar > iebar if unknown @poetic";
    spelling = "um > orum / _ # if unknown @poetic";
    spelling = "iis > is / _ [st] if unknown";
    spelling = "is > es / _ # if unknown @poetic";

    -- Other habits of editors, and of the Middle Ages: tanquam, celum, michi, nuncius, hyems, coelum.
    spelling = "n > m / _ [cdqt] if unknown";
    spelling = "m > n / _ [cdqt] if unknown";
    spelling = "e > ae, e > oe, oe > e, oe > ae, ae > e, ae > oe if unknown @medieval";
    spelling = "œ > e, œ > ae, æ > e, æ > oe, ę > e, ę > oe if unknown";
    spelling = "ci > ti, ti > ci / _ [aeiou] if unknown";
    spelling = "ch > h / i _ i if unknown";
    spelling = "y > i, i > y, k > c, mpn > mn, mt > mpt, ms > mps, xs > x, ph > f, th > t, ch > c if unknown";
    spelling = "h > / # _ if unknown";
    spelling = "a > ha, e > he, o > ho, u > hu / # _ if unknown";
    spelling = "ii > i / _ c if unknown";
    spelling = "aps > abs, apst > abst, abf > af, tra > trans / # _ if unknown";
    spelling = "iiii > iv, viiii > ix, xxxx > xl, lxxxx > xc, cccc > cd, dcccc > cm if unknown";

    -- Single words. The first may also be forms of others.
    spelling = "adolescen > adulescen, humor > umor, tenta > tempta, tente > tempte, tento > tempto / # _";
    spelling = "numus > nummus, numo > nummo, pellic > paelic, pellex > paelex, huii > hui, eii > ei / # _ if unknown";
    spelling = "intellig > intelleg, neglig > negleg, epistol > epistul, coniux > coniunx if unknown";
    spelling = "tent > tempt, prend > prehend, prens > prehens, ngu > ng, rgu > rg, formons > formos if unknown";
    spelling = "brach > bracch, bacc > bac, bellu > belu / # _ if unknown";
    spelling = "querell > querel, villic > vilic, illic > ilic / # _ if unknown";
    spelling = "monim > monum, beniv > benev, recip > recup / # _ if unknown";
    spelling = "obstip > obstup, inclit > inclut, valit > valet / # _ if unknown";
    spelling = "derig > dirig, derect > direct, derex > direx, accers > arcess, percunct > percont / # _ if unknown";
    spelling = "baline > balne, cumb > cymb, savi > suavi, incoh > incho, sulph > sulf, sulp > sulf / # _ if unknown";
    spelling = "coic > conic, coiec > coniec, cottid > cotid / # _ if unknown";
    spelling = "quotid > cotid, quatu > quattu, litera > littera / # _ if unknown";
    spelling = "navit > naut, lammin > lamin, ecule > equule, antenn > antemn, succens > suscens / # _ if unknown";
    spelling = "clud > claud, clus > claus, nix > nis, relicu > reliqu / # _ if unknown";
    spelling = "thens > thes, pulc > pulch, dess > deess, der > deer / # _ if unknown";
    spelling = "faxo > fecero, faxi > feceri, ausi > audea, fua > si / # _ if unknown @archaic";
    spelling = "dui > de, oll > ill, ipsus > ipse / # _ if unknown @archaic";

    -- Numbers in digits are numerals, unless they are an editor's.
    digits = "0";
    apparatus = "numbers speakers headings";
    sentence_ends = ". ? ! ; :";
    abbreviations = "A. Ap. App. C. Cn. D. K. L. M. M'. Mam. N. P. Q. S. Ser. Sex. Sp. T. Ti. Tib.";
    abbreviations = "a. a.d. d. f. Kal. Non. Id. prid. Ian. Feb. Febr. Mart. Apr. Mai. Iun. Iul. Quint. Sext. Aug.";
    abbreviations = "Sept. Oct. Nov. Dec.";
}
