// simulated-board max5216|i2s: a decompiled bitstream behind a pseudo-terminal.
//
// It prints the terminal's path. Then, for each number N on a line of its standard input, it prints the DAC's
// next N samples on one line; "all" prints every sample since power-up. It ends with its input.

#include "SimulatedBoard.h"

#include <array>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace {

using sinewright::simulator::SimulatedBoard;

int openTerminal() {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    // The far end is held open too, or this one would hang up between clients.
    if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0 ||
        open(ptsname(terminal), O_RDWR | O_NOCTTY) < 0)
        throw std::runtime_error("cannot make a pseudo-terminal");
    return terminal;
}

void converse(SimulatedBoard& board, int terminal) {
    std::array<char, 256> bytes{};
    const auto count = read(terminal, bytes.data(), bytes.size());
    if (count <= 0)
        throw std::runtime_error("cannot read the pseudo-terminal");
    board.send({bytes.data(), static_cast<std::size_t>(count)});
    const std::string reply = board.receive();
    if (write(terminal, reply.data(), reply.size()) != static_cast<ssize_t>(reply.size()))
        throw std::runtime_error("cannot write the pseudo-terminal");
}

void printSamples(SimulatedBoard& board, const std::string& request) {
    const auto& samples = board.dac().samples;
    std::size_t first = 0;
    std::size_t end = samples.size();
    if (request != "all") {
        first = end;
        end += std::stoul(request);
        board.runForSamples(end - first);
    }
    for (std::size_t i = first; i < end; ++i)
        std::cout << samples[i] << ' ';
    std::cout << std::endl;
}

void serve(SimulatedBoard& board) {
    const int terminal = openTerminal();
    board.runForSamples(1);
    std::cout << ptsname(terminal) << std::endl;

    // Unbuffered, so that poll() sees every line that waits.
    std::setvbuf(stdin, nullptr, _IONBF, 0);
    std::array<pollfd, 2> inputs{{{terminal, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
    while (poll(inputs.data(), inputs.size(), -1) > 0) {
        if (inputs[0].revents != 0)
            converse(board, terminal);
        else if (std::string request; std::getline(std::cin, request))
            printSamples(board, request);
        else
            return;
    }
}

} // namespace

int main(int count, char** arguments) {
    try {
        SimulatedBoard board(count == 2 ? arguments[1] : "");
        serve(board);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "simulated-board: " << error.what() << '\n';
        return 1;
    }
}
