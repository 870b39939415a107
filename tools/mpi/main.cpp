// spanwise-mpi. A rank sends rank 0 its last record (at first, nothing), and gets its next order
// (at last, nothing). Rank 0 answers on its main thread, and works on another.
#include <mpi.h>
#include <sched.h>

#include <algorithm>
#include <climits>
#include <thread>

#include "batch/worker.hpp"
#include "cli/batch_shared.hpp"
#include "cli/console.hpp"

namespace spanwise::cli {
namespace {

struct Message {
  int sender;
  std::string text;
};

void send_to(int rank, const std::string& text) {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, 0, MPI_COMM_WORLD);
}

// MPI_Recv would spin on a core that a run could use.
Message receive() {
  using std::chrono::microseconds;
  MPI_Status status;
  int arrived = 0;
  for (microseconds pause(10);; pause = std::min(pause * 5 / 4, microseconds(5000))) {
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
    if (arrived != 0) break;
    std::this_thread::sleep_for(pause);
  }
  int size = 0;
  MPI_Get_count(&status, MPI_CHAR, &size);
  Message message{status.MPI_SOURCE, std::string(static_cast<std::size_t>(size), '\0')};
  MPI_Recv(message.text.data(), size, MPI_CHAR, message.sender, 0, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

// Ranks of one host that may run on the same cores share them.
unsigned threads_of_this_rank() {
  MPI_Comm host = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
  int neighbours = 0;
  MPI_Comm_size(host, &neighbours);
  cpu_set_t own{};
  sched_getaffinity(0, sizeof own, &own);
  std::vector<cpu_set_t> all(static_cast<std::size_t>(neighbours));
  MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, host);
  MPI_Comm_free(&host);
  return allocated_threads(static_cast<unsigned>(std::count_if(
      all.begin(), all.end(), [&](const cpu_set_t& other) { return CPU_EQUAL(&own, &other); })));
}

void follow(unsigned threads) {
  Runner runner(threads);
  send_to(0, "");
  for (std::string order = receive().text; !order.empty(); order = receive().text) {
    send_to(0, runner.execute(Record::from_json(order, "an order")).json());
  }
}

struct Followers {
  int busy = 0;

  /// Without a batch, sends every follower home.
  void serve(Batch* batch) {
    std::vector<std::size_t> graphs(static_cast<std::size_t>(busy) + 1, Batch::kNoGraph);
    while (busy > 0) {
      const Message message = receive();
      if (!message.text.empty()) batch->complete(Record::from_json(message.text, "a rank's reply"));
      const auto order = batch == nullptr
                             ? std::nullopt
                             : batch->take(graphs[static_cast<std::size_t>(message.sender)]);
      send_to(message.sender, order ? order->json() : "");
      if (!order) --busy;
    }
  }
};

Followers followers;
unsigned own_threads = 1;
BatchOptions own_share;

// srun without a PMI plugin starts tasks that MPI cannot join, so each takes a shard of its own.
bool takes_a_shard_under_srun() {
  for (const char* variable : {"PMIX_RANK", "PMI_RANK", "OMPI_COMM_WORLD_RANK"}) {
    if (std::getenv(variable) != nullptr) return false;
  }
  const char* task = std::getenv("SLURM_PROCID");
  const char* tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  if (task == nullptr || tasks == nullptr) return false;
  own_share = {parse<std::uint32_t>(task).value_or(0),
               std::max(1U, parse<std::uint32_t>(tasks).value_or(1))};
  own_threads = allocated_threads(UINT_MAX);
  return true;
}

int lead(const Arguments& arguments) {
  const std::string folder = store_folder(arguments);
  const Plan plan = load_plan(arguments);
  own_share.retry_failed = arguments.has("retry-failed");
  Batch batch(plan, Store(folder), own_share, console());
  batch.prepare();
  std::jthread own_work([&] { batch.work(own_threads); });
  followers.serve(&batch);
  own_work.join();
  return conclude_batch(batch.finish(), folder);
}

int run_leader(const std::vector<std::string>& words) {
  if (words == std::vector<std::string>{"--version"}) {
    print(fmt::format("spanwise-mpi {}\n", version()));
    return 0;
  }
  Command command = mpi_command();
  command.run = lead;
  return run_command(command, words);
}

int run_follower(const std::vector<std::string>& /*words*/) {
  follow(own_threads);
  return 0;
}

}  // namespace
}  // namespace spanwise::cli

int main(int count, char** words) {
  using namespace spanwise::cli;
  if (count == 2 && words[1] == spanwise::kWorkerFlag) {
    return guarded_main(
        "spanwise-mpi", [](const std::vector<std::string>&) { return serve_as_worker(); }, count,
        words);
  }
  if (takes_a_shard_under_srun()) return guarded_main("spanwise-mpi", run_leader, count, words);
  int provided = 0;
  int rank = 0;
  int size = 1;
  MPI_Init_thread(&count, &words, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  own_threads = threads_of_this_rank();
  if (rank == 0) followers.busy = size - 1;
  const int code =
      guarded_main("spanwise-mpi", rank == 0 ? run_leader : run_follower, count, words);
  if (rank != 0 && code != 0) MPI_Abort(MPI_COMM_WORLD, code);
  followers.serve(nullptr);  // After --help or a bad plan, they are still waiting.
  MPI_Finalize();
  return code;
}
