databaseChangeLog:
  - changeSet:
      id: eces-store
      author: eces
      changes:
        - sqlFile:
            path: dev/eces/store/schema/sqlite/V1__eces_store.sql
            stripComments: true
