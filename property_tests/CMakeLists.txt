find_package(Boost 1.74 REQUIRED)
find_package(rapidcheck REQUIRED)

odecheck_test(property_tests properties OPTIMISED LIBRARIES odecheck::solver rapidcheck Boost::headers
              SOURCES curves_test.cpp methods_test.cpp mutations_test.cpp properties.cpp sampling.cpp)
