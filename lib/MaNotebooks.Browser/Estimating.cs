using System.CommandLine;
using MaNotebooks.CommandLine;

namespace MaNotebooks.Browser;

/// <summary>Runs the estimate command, which the tool has too, on the words that the page gives.</summary>
internal static class Estimating
{
    public static async Task<string?> FailureOfAsync(string[] words, TextWriter notes)
    {
        var streams = new InvocationConfiguration
        {
            Output = TextWriter.Null,
            Error = notes,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        try
        {
            var literally = new ParserConfiguration { ResponseFileTokenReplacer = null };
            ParseResult parsed = new EstimateCommand().Parse(words, literally);
            if (parsed.Errors.Count > 0)
                return parsed.Errors[0].Message;
            await parsed.InvokeAsync(streams);
            return null;
        }
        catch (OutOfMemoryException)
        {
            return "These files need more memory than a browser gives a page. Use the tool itself.";
        }
        catch (Exception failure)
        {
            return failure.Message;
        }
    }
}
