namespace MaNotebooks.Sounding;

/// <summary>Asks a channel that may be a user's own, so that a bad answer is named and not passed on.</summary>
internal static class CheckedResponses
{
    public static Complex[] Of(IChannel channel, IReadOnlyList<PositionPair> pairs)
    {
        Complex[] responses = channel.Responses(pairs);
        if (channel is Channel)
            return responses;
        if (responses.Length != pairs.Count)
            throw new BadInputException($"The channel gave {responses.Length} responses for {pairs.Count} pairs.");

        int bad = Array.FindIndex(responses, response => !Complex.IsFinite(response));
        if (bad >= 0)
            throw new BadInputException($"The channel is not a finite number at tx {pairs[bad].Tx}, rx {pairs[bad].Rx}.");
        return responses;
    }
}
