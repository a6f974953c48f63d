using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using LinePosition = Microsoft.DotNet.Interactive.LinePosition;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>Help at a place in a cell. Jupyter counts that place in code points, and .NET in UTF-16 units.</summary>
internal sealed class Cursor
{
    private readonly Kernel kernel;
    private readonly string code;
    private readonly TextLineCollection lines;
    private readonly int offset;

    public Cursor(Kernel kernel, Message request)
    {
        this.kernel = kernel;
        code = request.Text("code");
        lines = SourceText.From(code).Lines;
        int codePoints = (int?)request.Content["cursor_pos"] ?? code.Length;
        offset = code.EnumerateRunes().Take(codePoints).Sum(letter => letter.Utf16SequenceLength);
    }

    private LinePosition Position => LinePosition.FromCodeAnalysisLinePosition(lines.GetLinePosition(offset));

    /// <summary>Whether a console should run the code, or wait for another line.</summary>
    public static JsonObject Completeness(string code)
    {
        SyntaxTree tree = CodeListing.Parse(code).SyntaxTree;
        if (!SyntaxFactory.IsCompleteSubmission(tree))
            return new() { ["status"] = "incomplete", ["indent"] = "" };
        bool hasErrors = tree.GetDiagnostics().Any(problem => problem.Severity == DiagnosticSeverity.Error);
        return new() { ["status"] = hasErrors ? "invalid" : "complete" };
    }

    public async Task<JsonObject> CompleteAsync()
    {
        var offered = await AskAsync<CompletionsProduced>(new RequestCompletions(code, Position));
        int start = StartOfWord();
        var matches = (offered?.Completions ?? [])
            .Select(item => item.InsertTextFormat == InsertTextFormat.Snippet ? item.DisplayText : item.InsertText)
            .Select(word => word.Replace("<>", "", StringComparison.Ordinal))
            .Where(word => word.StartsWith(code[start..offset], StringComparison.OrdinalIgnoreCase))
            .Distinct();
        return new()
        {
            ["matches"] = new JsonArray([.. matches.Select(match => JsonValue.Create(match))]),
            ["cursor_start"] = CodePointsBefore(start),
            ["cursor_end"] = CodePointsBefore(offset),
            ["metadata"] = new JsonObject(),
        };
    }

    /// <summary>What the name under the cursor is, or else the forms of the call that the cursor is in.</summary>
    public async Task<JsonObject> InspectAsync()
    {
        string? help = null;
        if (StartOfWord() < offset || (offset < code.Length && IsInWord(code[offset])))
            help = (await AskAsync<HoverTextProduced>(new RequestHoverText(code, Position)))?.Content.First().Value;
        if (help is null && await AskAsync<SignatureHelpProduced>(new RequestSignatureHelp(code, Position)) is { } call)
        {
            var forms = (call.Signatures ?? []).Select(form => $"{form.Label}\n{form.Documentation?.Value}");
            help = string.Join("\n\n", forms);
        }

        bool isFound = !string.IsNullOrWhiteSpace(help);
        JsonObject data = isFound ? new() { ["text/plain"] = help } : [];
        return new() { ["found"] = isFound, ["data"] = data, ["metadata"] = new JsonObject() };
    }

    // The # and ! are those of a directive, such as #!pieces.
    private int StartOfWord()
    {
        int start = offset;
        while (start > 0 && IsInWord(code[start - 1]))
            start--;
        int line = lines.GetLineFromPosition(offset).Start;
        return code[line..start] is "#" or "#!" ? line : start;
    }

    private static bool IsInWord(char letter) => SyntaxFacts.IsIdentifierPartCharacter(letter);

    private int CodePointsBefore(int place) => code[..place].EnumerateRunes().Count();

    private async Task<T?> AskAsync<T>(KernelCommand question) =>
        (await kernel.SendAsync(question)).Events.OfType<T>().FirstOrDefault();
}
