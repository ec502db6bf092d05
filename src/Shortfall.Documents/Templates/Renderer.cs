using System.Collections.Concurrent;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;
using Shortfall.Documents.Figures;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Templates;

/// <summary>Runs templates. A template's extension decides how the text that it prints is escaped.</summary>
public sealed class Renderer(TemplateSet templates)
{
    private const int MostNested = 4;

    private static readonly ConcurrentDictionary<TemplateSource, Template> Parsed = [];

    // How many templates are running: one that prints a table or a figure runs another.
    private int depth;

    // Where a template last printed a table or a figure.
    private SourceSpan printedAt;

    /// <summary>How many steps each run of a user's template may take.</summary>
    internal int Steps { get; init; } = TemplateBudget.Steps;

    /// <summary>Runs a template such as <c>table.tex</c>, which sees the model as the variable <c>table</c>.</summary>
    public string Render(string name, object model)
    {
        var source = templates[name];
        var template = Parsed.GetOrAdd(source, Parse);
        var context = new Context(this, Path.GetExtension(name), source.IsBuiltIn ? null : new TemplateBudget(Steps));
        context.PushGlobal(
            new ScriptObject
            {
                [Path.GetFileNameWithoutExtension(name)] = model,
                ["style"] = templates["style.css"].Text,
            }
        );
        if (depth == MostNested)
            throw new ScriptRuntimeException(printedAt, "the template prints itself");

        depth++;
        try
        {
            return template.Render(context);
        }
        catch (ScriptRuntimeException exception) when (!source.IsBuiltIn || !RanOutOfMemory(exception))
        {
            if (RanOutOfMemory(exception))
                throw Error(source, exception.Span, "the template ran out of memory");
            throw exception.GetBaseException() as InputException
                ?? Error(source, exception.Span, TemplateFunctions.Explain(exception.OriginalMessage));
        }
        finally
        {
            depth--;
        }
    }

    private static bool RanOutOfMemory(Exception exception) => exception.GetBaseException() is OutOfMemoryException;

    private static Template Parse(TemplateSource source)
    {
        var template = Template.Parse(source.Text, source.Path);
        if (template.HasErrors)
            throw Error(source, template.Messages[0].Span, template.Messages[0].Message);
        return template;
    }

    private static InputException Error(TemplateSource source, SourceSpan span, string cause) =>
        new Place(source.Path, span.Start.Line + 1, span.Start.Column + 1).Error(cause);

    /// <summary>Scriban's settings for one template, and how it prints the model's text, tables and figures.</summary>
    private sealed class Context : TemplateContext
    {
        private readonly Renderer renderer;
        private readonly string format;
        private readonly TemplateBudget? budget;
        private readonly Dictionary<object, string> printed = new(ReferenceEqualityComparer.Instance);

        /// <param name="budget">Null for a built-in template, whose work is in proportion to the report.</param>
        public Context(Renderer renderer, string format, TemplateBudget? budget)
            : base(TemplateFunctions.Create())
        {
            this.budget = budget;
            this.renderer = renderer;
            this.format = format;

            // By default Scriban stops after 1,000 turns of a loop, cuts its output at 1 MiB, and prints nothing for a
            // mistyped name.
            LoopLimit = budget is null ? 100_000_000 : renderer.Steps;
            LimitToString = budget is null ? 1 << 29 : TemplateBudget.Characters;
            OnOutputLimit = ScriptLimitBehavior.Throw;
            OnStringLimit = ScriptLimitBehavior.Throw;
            StrictVariables = true;
            EnableRelaxedMemberAccess = false;
            EnableRelaxedIndexerAccess = false;
            AutoIndent = false;
            NewLine = "\n";
        }

        public override object? Evaluate(ScriptNode? scriptNode, bool aliasReturnedFunction)
        {
            var result = base.Evaluate(scriptNode, aliasReturnedFunction);
            if (scriptNode is not null && budget?.Spend(scriptNode, result) is { } passedLimit)
                throw new ScriptRuntimeException(scriptNode.Span, passedLimit);
            return result;
        }

        public override string? ObjectToString(object? value, bool nested = false) =>
            (value, format) switch
            {
                (Phrase phrase, ".md") => Markup.Markdown(phrase),
                (Phrase phrase, ".html") => Markup.Html(phrase),
                (Phrase phrase, _) => Markup.Latex(phrase),
                (MarkdownText prose, ".md") => prose.ToMarkdown(),
                (MarkdownText prose, ".html") => prose.ToHtml(),
                (MarkdownText prose, _) => prose.ToLatex(),
                (TableView, _) => Print("table", value),
                (FigureView figure, _) => Print(figure.Template, value),
                _ => base.ObjectToString(value, nested),
            };

        /// <summary>Each table or figure is rendered once, however often a loop prints it.</summary>
        private string Print(string template, object model)
        {
            if (!printed.TryGetValue(model, out var text))
            {
                renderer.printedAt = CurrentSpan;
                text = renderer.Render(template + format, model).TrimEnd('\n');
                printed.Add(model, text);
            }

            return text;
        }
    }
}
