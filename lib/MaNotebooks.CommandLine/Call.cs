using System.CommandLine;

namespace MaNotebooks.CommandLine;

/// <summary>One call of a command: its parsed words, its two streams and its stop signal.</summary>
internal sealed record Call(ParseResult Parsed, CancellationToken Cancellation)
{
    /// <summary>For results.</summary>
    public TextWriter Output => Parsed.InvocationConfiguration.Output;

    /// <summary>For progress and warnings.</summary>
    public TextWriter Error => Parsed.InvocationConfiguration.Error;

    public T Get<T>(Option<T> option) => Parsed.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    public bool Has(Option option) => Parsed.GetResult(option) is { Implicit: false };

    public void Warn(IEnumerable<string?> warnings)
    {
        foreach (string warning in warnings.OfType<string>())
            Error.WriteLine($"warning: {warning}");
    }
}
