namespace MaNotebooks;

/// <summary>
/// What the caller gave cannot be used, and the message says why. Callers catch it as an
/// <see cref="ArgumentException"/>. Any other exception of that kind comes from a fault in the code, and must not be
/// blamed on the input.
/// </summary>
internal sealed class BadInputException(string message) : ArgumentException(message);
