# A throw-away PostgreSQL on loopback, for a bash script to source.

postgres_folder=
postgres_programs=

# Fails if PostgreSQL's server programs are neither on the PATH nor where Debian keeps them.
find_postgres() {
  local initdb
  initdb=$(command -v initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -n 1) || true
  if [[ -z $initdb ]]; then
    echo "There is no initdb. Install the PostgreSQL server, or put its programs on the PATH." >&2
    return 1
  fi
  # The PATH may have a link to initdb, but not to the programs beside it.
  postgres_programs=$(dirname "$(readlink -f "$initdb")")
}

# postgres_program NAME [ARGUMENT...] runs it as the folder's owner, since PostgreSQL will not run as root.
postgres_program() (
  command=("$postgres_programs/$1" -D data "${@:2}")
  cd "$postgres_folder"
  if ((EUID == 0)); then
    command=(runuser -u "$(stat -c %U .)" -- "${command[@]}")
  fi
  "${command[@]}" >>output 2>&1 </dev/null
)

# start_postgres PORT exports the settings that lead an application's store to it.
start_postgres() {
  find_postgres || return
  postgres_folder=$(mktemp -d)
  export ECES_STORE_URL=jdbc:postgresql://127.0.0.1:$1/postgres ECES_STORE_USERNAME=eces ECES_STORE_PASSWORD
  ECES_STORE_PASSWORD=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  echo "$ECES_STORE_PASSWORD" >"$postgres_folder/password"
  if ((EUID == 0)); then
    chown -R postgres "$postgres_folder" 2>/dev/null || chown -R nobody "$postgres_folder"
  fi
  postgres_program initdb -U eces -A scram-sha-256 --pwfile=password -E UTF8 --locale=C --no-sync &&
    postgres_program pg_ctl start -w -t 180 -l log -o "-h 127.0.0.1 -p $1 -k ''" && return
  echo "PostgreSQL did not start on 127.0.0.1:$1:" >&2
  tail -n 5 "$postgres_folder/log" >&2 2>/dev/null || tail -n 5 "$postgres_folder/output" >&2
  return 1
}

# Deletes its data too. Does nothing if none was started.
stop_postgres() {
  if [[ -n $postgres_folder ]]; then
    postgres_program pg_ctl stop -w -m immediate || true
    rm -rf "$postgres_folder"
    postgres_folder=
    unset ECES_STORE_URL ECES_STORE_USERNAME ECES_STORE_PASSWORD
  fi
}
