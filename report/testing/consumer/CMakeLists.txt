cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(ODECHECK_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(odecheck GIT_REPOSITORY ${ODECHECK_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(odecheck)
else()
  find_package(odecheck 1.0 REQUIRED)
endif()

add_executable(consumer ${CONSUMER_SOURCE})
target_link_libraries(consumer PRIVATE odecheck::solver)
