using System.CommandLine;
using System.Text.Json.Nodes;
using MaNotebooks.CommandLine;

namespace MaNotebooks.Browser;

/// <summary>Runs the estimate command, which the tool has too, on the words that the page gives.</summary>
internal static class Estimating
{
    public static async Task<JsonObject> RunAsync(string[] words)
    {
        using StringWriter output = new(), notes = new();
        var streams = new InvocationConfiguration
        {
            Output = output,
            Error = notes,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        var literally = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = new EstimateCommand().Parse(words, literally);
        string? failure = parsed.Errors.Count > 0 ? parsed.Errors[0].Message : await FailureOf(parsed, streams);
        return new JsonObject { ["failure"] = failure, ["output"] = output.ToString(), ["notes"] = notes.ToString() };
    }

    private static async Task<string?> FailureOf(ParseResult parsed, InvocationConfiguration streams)
    {
        try
        {
            await parsed.InvokeAsync(streams);
            return null;
        }
        catch (Exception failure)
        {
            return failure.Message;
        }
    }
}
