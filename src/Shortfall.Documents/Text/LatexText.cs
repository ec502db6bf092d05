using System.Globalization;
using System.Text;

namespace Shortfall.Documents.Text;

/// <summary>
/// Any text as pdflatex input that needs no package and works in both the OT1 and the T1 font encoding.
/// </summary>
internal static class LatexText
{
    // Latin letters and signs that LaTeX's UTF-8 support has only in T1, and those that it lacks.
    private const string OnlyInT1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„‹›";
    private const string Lacking = "ĦħĸĿŀŉŦŧſ";

    // The LaTeX for each code point that cannot stand as it is.
    private static readonly Dictionary<int, string> Commands = new[]
    {
        Pairs(
            "{0}",
            @"& \& % \% $ \$ # \# _ \_ { \{ } \} [ {[} ] {]} * {*} "
                + @"– -- — --- ‘ {`} ’ {'} “ {``} ” {''} ‐ - ‑ \mbox{-}"
        ),
        Pairs("{0}", @""" \UseTextSymbol{T1}{\textquotedbl} ′ $'$ − $-$ ο o"),
        Pairs(
            @"\text{0}{{}}",
            @"\ backslash ^ asciicircum ~ asciitilde < less > greater | bar ` asciigrave … ellipsis "
                + "† dagger ‡ daggerdbl § section • bullet € euro ‰ perthousand ™ trademark"
        ),
        Pairs(
            @"$\{0}$",
            "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa "
                + "λ lambda μ mu ν nu ξ xi π pi ρ rho ς varsigma σ sigma τ tau υ upsilon "
                + "φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi "
                + "Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega ± pm × times · cdot ≤ leq "
                + "≥ geq ≠ neq ≈ approx ∼ sim ∞ infty √ surd ∑ sum ∫ int ∂ partial ∇ nabla "
                + "∈ in ∝ propto → rightarrow ← leftarrow ↑ uparrow ↓ downarrow ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil "
                + "ℓ ell"
        ),
        Pairs("{0}", "Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X"),
        Pairs(@"\textsuperscript{{{0}}}", "⁰ 0 ¹ 1 ² 2 ³ 3 ⁴ 4 ⁵ 5 ⁶ 6 ⁷ 7 ⁸ 8 ⁹ 9 ⁺ + ⁻ $-$ ⁿ n ᵀ T"),
        Pairs(@"\textsubscript{{{0}}}", "₀ 0 ₁ 1 ₂ 2 ₃ 3 ₄ 4 ₅ 5 ₆ 6 ₇ 7 ₈ 8 ₉ 9 ₊ + ₋ $-$ ₍ ( ₎ ) ᵢ i ⱼ j ₖ k ₙ n"),
        [
            (0xA0, "~"),
            (0xAD, ""),
            (0x2009, @"\,"),
            (0x202F, @"\,"),
            (0x200B, ""),
            (0xFEFF, ""),
            ('\t', " "),
            ('\n', " "),
            ('\r', " "),
        ],
    }
        .SelectMany(pairs => pairs)
        .ToDictionary();

    private static readonly Dictionary<int, (string Text, string Math)> Accents = new()
    {
        [0x300] = ("`", "grave"),
        [0x301] = ("'", "acute"),
        [0x302] = ("^", "hat"),
        [0x303] = ("~", "tilde"),
        [0x304] = ("=", "bar"),
        [0x308] = ("\"", "ddot"),
    };

    /// <summary>A character that pdflatex has no glyph for is written as its code point, such as [U+4E2D].</summary>
    public static string Escape(string text) => Escape(text, breakAfter: "");

    /// <summary>In typewriter type, which may break after the punctuation of a spec or a path.</summary>
    public static string Code(string text) => $@"\texttt{{{Escape(text, breakAfter: ",(/")}}}";

    private static string Escape(string text, string breakAfter)
    {
        const int LongestWord = 30;
        var pieces = new List<string>();
        var wordLength = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            var previous = pieces.Count > 0 ? pieces[^1] : "";
            var accented = Accents.TryGetValue(rune.Value, out var accent) ? Accented(previous, accent) : null;
            if (accented is not null)
            {
                pieces[^1] = accented;
                continue;
            }

            var piece = Spell(rune);
            var wouldMakeLigature = piece == previous && piece is "-" or "'" or ",";
            if (wouldMakeLigature)
                pieces.Add("{}");

            wordLength = piece == " " ? 0 : wordLength + 1;
            var followsBreakPoint = !wouldMakeLigature && previous.Length == 1 && breakAfter.Contains(previous[0]);
            if (wordLength > LongestWord || followsBreakPoint)
            {
                pieces.Add(@"\allowbreak{}");
                wordLength = 0;
            }

            pieces.Add(piece);
        }

        return string.Concat(pieces);
    }

    private static string Spell(Rune rune) =>
        rune.Value switch
        {
            var code when Commands.TryGetValue(code, out var command) => command,
            >= 0x20 and < 0x7F => rune.ToString(),
            <= 0xFFFF when OnlyInT1.Contains((char)rune.Value) => $@"{{\fontencoding{{T1}}\selectfont {rune}}}",
            >= 0xA1 and <= 0x17F when !Lacking.Contains((char)rune.Value) => rune.ToString(),
            _ when Rune.IsWhiteSpace(rune) => " ",
            var code => string.Create(CultureInfo.InvariantCulture, $@"\allowbreak{{[}}U+{code:X4}{{]}}"),
        };

    /// <summary>A Latin letter or a mathematical symbol with a combining accent; null for anything else.</summary>
    private static string? Accented(string piece, (string Text, string Math) accent)
    {
        if (piece.Length == 1 && char.IsAsciiLetter(piece[0]))
            return $@"\{accent.Text}{{{piece}}}";
        var isMathSymbol = piece.StartsWith(@"$\", StringComparison.Ordinal) && piece.EndsWith('$');
        return isMathSymbol ? $@"$\{accent.Math}{{{piece[1..^1]}}}$" : null;
    }

    /// <param name="format">Makes the LaTeX from a word of the table.</param>
    /// <param name="table">Characters and their words in turn, separated by spaces.</param>
    private static IEnumerable<(int, string)> Pairs(string format, string table) =>
        table
            .Split(' ')
            .Chunk(2)
            .Select(pair => ((int)pair[0][0], string.Format(CultureInfo.InvariantCulture, format, pair[1])));
}
