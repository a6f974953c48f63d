namespace MaNotebooks.Browser;

/// <summary>Why a cell failed.</summary>
/// <param name="Message">The compiler's or the exception's own words.</param>
/// <param name="Advice">The same for a newcomer, if the mistake is a common one.</param>
/// <param name="From">Where it starts, in characters from the start of the cell.</param>
/// <param name="To">Where it ends.</param>
internal sealed record Problem(string Message, string? Advice, int From, int To);
